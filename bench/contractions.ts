// The rate of large contractions, beside that of a plain matrix multiply.
import { contract, space, tidy, zeroTensor, type Space } from "../src/math/tensor/index";

/** About the sizes of CCSD on benzene in cc-pVDZ. Each letter's space is told by the alphabet. */
const [OCCUPIED, VIRTUAL, SQUARE] = [space("o", 15), space("v", 93), space("p", 1400)];

const spaceOf = (letter: string): Space =>
  letter < "i" ? VIRTUAL : letter < "p" ? OCCUPIED : SQUARE;

const CONTRACTIONS = {
  "Plain multiply": "pq,qr->pr",
  "Ring, all three permuted": "imae,mbej->ijab",
  "Ring, indices crossed": "imea,mbje->ijab",
  "Three virtual indices": "ijef,maef->ijma",
  "Particle ladder, whole": "ijef,abef->ijab",
};

function gigaflops(equation: string, runs: number): number {
  const inputs = equation.split("->")[0].split(",");
  const letters = [...new Set(inputs.join(""))];
  const flops = letters.reduce((all, letter) => all * spaceOf(letter).size, 2);
  return tidy(() => {
    const tensors = inputs.map((indices) => zeroTensor([...indices].map(spaceOf)));
    for (const { data } of tensors) data.fill(0.5);
    // The first two make the plan and warm the kernels.
    const seconds = Array.from({ length: runs + 2 }, () => {
      const start = performance.now();
      tidy(() => void contract(equation, ...tensors));
      return (performance.now() - start) / 1000;
    }).slice(2);
    return flops / seconds.sort((a, b) => a - b)[runs >> 1] / 1e9;
  });
}

/** The kernels must have been started. */
export function contractionRows(): string[][] {
  const rates = Object.values(CONTRACTIONS).map((equation) => gigaflops(equation, 7));
  return Object.entries(CONTRACTIONS).map(([name, equation], n) => [
    name,
    `\`${equation}\``,
    rates[n].toFixed(1),
    `${((100 * rates[n]) / rates[0]).toFixed(0)}%`,
  ]);
}
