/** The bases in which relativity is worked out: the primitives, and the slopes of those. */
import { angularFunctions, cartesianPowers } from "../../chem/basis/angular";
import { shellSize, type Basis, type Shell } from "../../chem/basis/basis";
import { normalizedCoefficients } from "../../integrals/groups";
import { zeros, type Matrix } from "../../math/matrix";
import { primitiveKey } from "./settings";

/** The shells of one primitive each that `uses` lists, each once, and a way to find them. */
function gather(uses: readonly (readonly [Shell, number])[]) {
  const found = new Map<string, Shell>();
  let size = 0;
  for (const [shell, exponent] of uses) {
    const key = primitiveKey(shell, exponent);
    if (found.has(key)) continue;
    found.set(key, { ...shell, exponents: [exponent], coefficients: [1], offset: size });
    size += shellSize(shell);
  }
  const basis: Basis = {
    name: "primitives",
    shells: [...found.values()],
    size,
    corePotentials: [],
  };
  return { basis, find: (shell: Shell, a: number) => found.get(primitiveKey(shell, a))! };
}

const normOf = (primitive: Shell): number => normalizedCoefficients(primitive)[0];

/** The columns of `contraction` are the functions of the given basis. */
export function uncontract({ shells, size }: Basis): { basis: Basis; contraction: Matrix } {
  const { basis, find } = gather(
    shells.flatMap((shell) => shell.exponents.map((a) => [shell, a] as const)),
  );
  const contraction = zeros(basis.size, size);
  for (const shell of shells) {
    normalizedCoefficients(shell).forEach((coefficient, i) => {
      const primitive = find(shell, shell.exponents[i]);
      for (let m = 0; m < shellSize(shell); m++) {
        const place = (primitive.offset + m) * size + shell.offset + m;
        contraction.data[place] += coefficient / normOf(primitive);
      }
    });
  }
  return { basis, contraction };
}

/**
 * ∂/∂x of xⁱ exp(-a r²) is (i xⁱ⁻¹ - 2a xⁱ⁺¹) exp(-a r²), so Cartesian shells of l ± 1 span the
 * slopes of an uncontracted basis. For each axis, a matrix has those slopes as its columns.
 */
export function slopesOf({ shells, size }: Basis): { basis: Basis; slopes: Matrix[] } {
  const shifted = (shell: Shell, by: number): Shell => ({
    ...shell,
    l: shell.l + by,
    cartesian: true,
  });
  const { basis, find } = gather(
    shells.flatMap((shell) =>
      (shell.l > 0 ? [-1, 1] : [1]).map((by) => [shifted(shell, by), shell.exponents[0]] as const),
    ),
  );
  const slopes = [0, 1, 2].map(() => zeros(basis.size, size));
  for (const shell of shells) {
    const [a] = shell.exponents;
    for (const by of shell.l > 0 ? [-1, 1] : [1]) {
      const target = find(shifted(shell, by), a);
      const names = cartesianPowers(target.l).map((powers) => powers.join());
      const parts = angularFunctions(target.l, true);
      const ratio = normOf(shell) / normOf(target);
      angularFunctions(shell.l, shell.cartesian).forEach((monomials, m) => {
        for (const { coefficient, powers } of monomials) {
          powers.forEach((power, axis) => {
            const row = names.indexOf(powers.with(axis, power + by).join());
            if (row < 0) return;
            const factor = (by > 0 ? -2 * a : power) / parts[row][0].coefficient;
            const place = (target.offset + row) * size + shell.offset + m;
            slopes[axis].data[place] += ratio * coefficient * factor;
          });
        }
      });
    }
  }
  return { basis, slopes };
}
