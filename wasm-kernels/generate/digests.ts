/** Writes digestAnySize of integrals/digest.ts unrolled, for the common sizes of a ket. */
import { add, addTo, block, load, loadSplat, range, sum, text, times, type Lines } from "./simd";

/** s, p, sp, spherical d, Cartesian d and spherical f. */
const SIZES = [1, 3, 4, 5, 6, 7];

function coulomb(count: number): Lines {
  // Two running sums halve the chain of dependent additions.
  const sums = range(Math.min(2, count)).map((k) => `sum${k}`);
  return [
    `const braDensity = ${load("row")};`,
    range(count).map((cd) => {
      const product = times(`value${cd}`, load("density", 16 * cd));
      const total = sums[cd % 2];
      return [
        `const value${cd} = ${load("integrals", 16 * cd)};`,
        cd < 2 ? `let ${total} = ${product};` : `${total} = ${add(total, product)};`,
        addTo("coulomb", 16 * cd, times(`value${cd}`, "braDensity")),
      ];
    }),
    addTo("row", 16, sum(sums)),
  ];
}

function exchange(sizeC: number, sizeD: number, lane: number): string {
  const columns = range(sizeD);
  const rows = range(sizeC).map((c) => [
    `const densityC${c} = ${load("c", 32 * c)};`,
    columns.map((d) => {
      const product = times(`value${c}_${d}`, `densityC${c}`);
      return [
        `const value${c}_${d} = ${loadSplat("integrals", 16 * (c * sizeD + d) + 8 * lane)};`,
        c === 0 ? `let sumD${d} = ${product};` : `sumD${d} = ${add(`sumD${d}`, product)};`,
      ];
    }),
    addTo("c", 32 * c + 16, sum(columns.map((d) => times(`value${c}_${d}`, `densityD${d}`)))),
  ]);
  return block(
    "",
    `const c = row + block.c${lane};`,
    `const d = row + block.d${lane};`,
    columns.map((d) => `const densityD${d} = ${load("d", 32 * d)};`),
    rows,
    columns.map((d) => addTo("d", 32 * d + 16, `sumD${d}`)),
  );
}

function digestKernel(sizeC: number, sizeD: number): string {
  return block(
    `function digest${sizeC}x${sizeD}(job: Digest): void`,
    "const rowsEnd = job.rowsEnd;",
    "const rowBytes = job.rowBytes;",
    block(
      "for (let at = job.blocks; at < job.blocksEnd; at += BLOCK_BYTES)",
      "const block = changetype<Block>(at);",
      "const density = job.density + block.packed;",
      "const coulomb = job.coulomb + block.packed;",
      "let integrals = block.integrals + job.firstRow * block.rowBytes;",
      "let row = job.rows;",
      block(
        "do",
        block("if (job.coulomb)", coulomb(sizeC * sizeD)),
        block("if (job.exchange)", exchange(sizeC, sizeD, 0), exchange(sizeC, sizeD, 1)),
        "integrals += block.rowBytes;",
        "row += rowBytes;",
      ) + " while (row < rowsEnd);",
    ),
  );
}

export function digestsSource(): string {
  const sizes = SIZES.flatMap((c) => SIZES.filter((d) => d <= c).map((d) => [c, d]));
  return text([
    'import { Block, BLOCK_BYTES, Digest, digestAnySize } from "../integrals/digest";',
    sizes.map(([c, d]) => digestKernel(c, d)),
    block(
      "export function digestBlocks(job: Digest, sizeC: i32, sizeD: i32): void",
      block(
        "switch (sizeC < 8 && sizeD < 8 ? 8 * sizeC + sizeD : 0)",
        sizes.map(([c, d]) => `case ${8 * c + d}: digest${c}x${d}(job); return;`),
      ),
      "digestAnySize(job, sizeC, sizeD);",
    ),
  ]);
}
