import { ProductTiles } from "../generated/layout";
import { addTile } from "../linear-algebra/multiply";
import { integerAt } from "../memory";

const TILE_BYTES: usize = 4 * 15;

function bytesAt(tile: usize, word: i32): usize {
  return (<usize>integerAt(tile, word)) << 3;
}

function addressAt(job: ProductTiles, tile: usize, word: i32): usize {
  return <usize>integerAt(job.bases, integerAt(tile, word)) + bytesAt(tile, word + 1);
}

/** Scratch: as for `addTile`. No two tiles of a job may share an element of C. */
export function addProductTile(job: ProductTiles, task: i32, scratch: usize): void {
  const tile: usize = job.tiles + TILE_BYTES * <usize>task;
  addTile(
    integerAt(tile, 0),
    integerAt(tile, 1),
    integerAt(tile, 2),
    job.factor,
    addressAt(job, tile, 3),
    bytesAt(tile, 5),
    bytesAt(tile, 6),
    addressAt(job, tile, 7),
    bytesAt(tile, 10),
    bytesAt(tile, 9),
    addressAt(job, tile, 11),
    bytesAt(tile, 13),
    scratch,
  );
}
