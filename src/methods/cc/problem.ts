/** A reference as the equations see it: its spaces, and the blocks of its Hamiltonian. */
import { multiply, transposeTimes } from "../../math/algebra";
import { joinColumns, type Matrix } from "../../math/matrix";
import { divide, spinSpace, tensorOf, zeroTensor } from "../../math/tensor/index";
import type { Rule, Space, Tensor, Window } from "../../math/tensor/index";
import { concatenate } from "../../math/vector";
import type { Orbitals } from "../../integrals/transform/source";
import type { Levels, Reference } from "../correlation/reference";
import { CLOSED_SHELL } from "./closed-shell";
import type { Amplitudes, Blocks, Equations } from "./equations";
import { integralsOf, type Spin } from "./integrals";
import { SPIN_ORBITALS } from "./spin-orbitals";

/** What an index runs over: spatial orbitals, or the α spin orbitals and then the β ones. */
export type Index = Pick<Levels, "space" | "coefficients" | "energies" | "numbers">;

export interface Problem extends Blocks {
  readonly reference: Reference;
  readonly closedShell: boolean;
  readonly equations: Equations;
  readonly occupied: Index;
  readonly virtual: Index;
  /** One for a closed shell, else α and β. */
  readonly spins: readonly Spin[];
}

function joined(name: string, parts: readonly Levels[]): [Index, Window[]] {
  const [alpha, beta] = parts;
  const space: Space = beta ? spinSpace(name, alpha.space, beta.space) : alpha.space;
  const index = {
    space,
    coefficients: joinColumns(parts.map(({ coefficients }) => coefficients)),
    energies: concatenate(parts.map(({ energies }) => energies)),
    numbers: parts.flatMap(({ numbers }) => numbers),
  };
  const starts = [0, alpha.space.size];
  return [index, parts.map((part, n) => ({ whole: space, part: part.space, start: starts[n] }))];
}

/** ⟨p|A|q⟩, for an operator over the functions of the source. */
export const elementsOf = (p: Orbitals, a: Matrix, q: Orbitals, rule?: Rule): Tensor =>
  tensorOf(
    [p.space, q.space],
    transposeTimes(p.coefficients, multiply(a, q.coefficients)).data,
    rule,
  );

/** `closedShell: false` puts even an RHF reference in spin orbitals. */
export function problemOf(reference: Reference, closedShell = reference.kind === "RHF"): Problem {
  const sides = closedShell ? [reference.alpha] : [reference.alpha, reference.beta];
  const [occupied, o] = joined(
    "o",
    sides.map((side) => side.occupied),
  );
  const [virtual, v] = joined(
    "v",
    sides.map((side) => side.virtual),
  );
  const spins = sides.map((side, n) => ({ ...side, windows: { o: o[n], v: v[n] } }));
  const fock = (p: Index, q: "occupied" | "virtual") => {
    const images = joinColumns(sides.map((side) => multiply(side.fock, side[q].coefficients)));
    const { space } = { occupied, virtual }[q];
    return tensorOf([p.space, space], transposeTimes(p.coefficients, images).data);
  };
  const f = {
    oo: fock(occupied, "occupied"),
    ov: fock(occupied, "virtual"),
    vo: fock(virtual, "occupied"),
    vv: fock(virtual, "virtual"),
  };
  const equations = closedShell ? CLOSED_SHELL : SPIN_ORBITALS;
  const g = integralsOf(reference.source, spins);
  return { reference, closedShell, equations, occupied, virtual, spins, f, g };
}

/** Zeros, with every block that symmetry allows. */
export function zeroAmplitudes({ occupied, virtual }: Problem): Amplitudes {
  const [o, v] = [occupied.space, virtual.space];
  return { t1: zeroTensor([o, v]), t2: zeroTensor([o, o, v, v]) };
}

/** x_ia / (ε_i - ε_a) or x_ijab / (ε_i + ε_j - ε_a - ε_b), with each ε_a raised by `shift`. */
export function overDenominator({ occupied, virtual }: Problem, x: Tensor, shift = 0): Tensor {
  const [o, v] = [occupied.energies, virtual.energies.map((level) => -level - shift)];
  return divide(x, x.spaces.length === 2 ? [o, v] : [o, o, v, v]);
}

/** The Jacobi step that these residuals ask for. */
export const stepOf = (problem: Problem, { t1, t2 }: Amplitudes, shift = 0): Amplitudes => ({
  t1: overDenominator(problem, t1, shift),
  t2: overDenominator(problem, t2, shift),
});
