// Contracts blocks of integrals with one density. For J, the SIMD lanes are the two kets of a
// twin. For K they are the bra's two functions, so that no element is gathered or scattered:
//   (K_ac, K_bc) += (ab|cd) (D_bd, D_ad), and the same with c and d exchanged.
import { addProduct, addTo } from "../memory";

/**
 * Each function pair ab of the bra has a row of f64x2: its packed density, its J, and from
 * ROW_HEADER on, for every function x, (D_bx, D_ax) followed by the sums (K_ax, K_bx).
 */
export const ROW_HEADER: usize = 64;

/** One contraction of a ket twin, with sizeA × sizeB integrals in each row. */
@unmanaged
export class Block {
  integrals!: usize;
  rowBytes!: usize;
  packed!: usize;
  /** Where the first function of each group lies in a row. */
  c0!: usize;
  d0!: usize;
  c1!: usize;
  d1!: usize;
}

export const BLOCK_BYTES: usize = 32;

@unmanaged
export class Digest {
  blocks!: usize;
  blocksEnd!: usize;
  /** The rows in hand, the first of which is row `firstRow` of the integrals. */
  firstRow!: usize;
  rows!: usize;
  rowsEnd!: usize;
  rowBytes!: usize;
  /** Packed matrices. With coulomb = 0, J is left out. */
  density!: usize;
  coulomb!: usize;
  exchange!: bool;
}

function addExchange(integral: usize, c: usize, d: usize): void {
  const value = v128.load64_splat(integral);
  addTo(c + 16, f64x2.mul(value, v128.load(d)));
  addTo(d + 16, f64x2.mul(value, v128.load(c)));
}

/** For any sizes. generate/digests.ts writes the same sums unrolled for the common ones. */
export function digestAnySize(job: Digest, sizeC: i32, sizeD: i32): void {
  for (let at = job.blocks; at < job.blocksEnd; at += BLOCK_BYTES) {
    const block = changetype<Block>(at);
    let integrals = block.integrals + job.firstRow * block.rowBytes;
    for (let row = job.rows; row < job.rowsEnd; row += job.rowBytes, integrals += block.rowBytes) {
      if (job.coulomb) {
        const braDensity = v128.load(row);
        const density = job.density + block.packed;
        const coulomb = job.coulomb + block.packed;
        let sum = v128.load(row, 16);
        for (let cd: usize = 0; cd < <usize>(16 * sizeC * sizeD); cd += 16) {
          const value = v128.load(integrals + cd);
          sum = addProduct(sum, value, v128.load(density + cd));
          addTo(coulomb + cd, f64x2.mul(value, braDensity));
        }
        v128.store(row, sum, 16);
      }
      if (!job.exchange) continue;
      let integral = integrals;
      for (let c = row; c < row + 32 * <usize>sizeC; c += 32) {
        for (let d = row; d < row + 32 * <usize>sizeD; d += 32, integral += 16) {
          addExchange(integral, c + block.c0, d + block.d0);
          addExchange(integral + 8, c + block.c1, d + block.d1);
        }
      }
    }
  }
}
