/** The perturbative triples: one task for each set of three occupied orbitals. */
import { allocate, doublesAt, heapBytesLeft, putDoubles, putIntegers } from "./heap";
import { putRecord, putRecords, scope } from "./heap";
import type { RecordValues } from "./layout";
import { parallel } from "./parallel";
import { threadCount } from "./runtime";
import type { Store } from "./tensors/store";

export interface Panels {
  readonly numbers: Store;
  readonly table: Int32Array;
}

export type OccupiedTriple = RecordValues<"OccupiedTriple">;

/** The fields are explained in contracts/triples.ts. */
export interface TriplesJob {
  readonly closedShell: boolean;
  readonly occupied: number;
  readonly labels: readonly number[];
  readonly levels: Float64Array;
  readonly left: Panels;
  readonly right: Panels;
  readonly disconnected: readonly { singles: Store; pairs: Store }[];
  readonly triples: readonly OccupiedTriple[];
}

const LABELS = 16;
const CUBE_BYTES = 512;

const putPanels = ({ numbers, table }: Panels): number =>
  putRecord("TriplesPanels", { numbers: numbers.address, table: putIntegers(table) });

/** Runs on as many threads as `memory` has room for. */
export function sumTriples(job: TriplesJob, memory: number): number {
  const { labels, triples, disconnected } = job;
  const ranges = Array.from({ length: LABELS }, (_, label) => [
    Math.max(0, labels.indexOf(label)),
    labels.lastIndexOf(label) + 1,
  ]);
  const width = Math.max(...ranges.map(([start, end]) => end - start));
  const scratchBytes = CUBE_BYTES * ((labels.length ** 2 + 1) * width + 6);
  return scope(() => {
    const fields = {
      occupied: job.occupied,
      quads: labels.length,
      width,
      labels: putIntegers(labels),
      ranges: putIntegers(ranges.flat()),
      levels: putDoubles(job.levels),
      left: putPanels(job.left),
      right: putPanels(job.right),
      disconnected: putRecords(
        "Disconnected",
        disconnected.map(({ singles, pairs }) => ({
          singles: singles.address,
          pairs: pairs.address,
        })),
      ),
      disconnectedCount: disconnected.length,
      energies: allocate(8 * triples.length),
    };
    const room = Math.max(1, Math.floor(heapBytesLeft(memory) / scratchBytes));
    const atOnce = room < threadCount() ? room : triples.length;
    const kernel = job.closedShell ? "closedShellTriple" : "spinOrbitalTriple";
    let energy = 0;
    for (let first = 0; first < triples.length; first += atOnce) {
      const batch = triples.slice(first, first + atOnce);
      const record = { ...fields, triples: putRecords("OccupiedTriple", batch) };
      parallel(kernel, putRecord("Triples", record), batch.length, scratchBytes);
      for (const part of doublesAt(fields.energies, batch.length)) energy += part;
    }
    return energy;
  });
}
