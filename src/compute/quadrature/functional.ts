/** A functional as the grid kernels want it: its program, and how its inputs follow the density. */
import type { Program } from "../contracts/functionals";
import { putProgram } from "../functionals";
import { putRecord, putRecords } from "../heap";
import type { RecordValues } from "../layout";
import { runtime } from "../runtime";

export interface GridFunctional {
  readonly program: Program;
  readonly spins: number;
  /** For each spin: ρ (1), with ∇ρ (4), or with τ too (5). */
  readonly variables: number;
}

type Link = Omit<RecordValues<"VariableLink">, "input">;

/** The inputs are ρ of each spin, then σ = ∇ρ·∇ρ of each pair of spins, then τ of each spin. */
function linksOfInputs({ spins, variables }: GridFunctional): Link[][] {
  const firsts = spins === 1 ? [0] : [0, variables];
  const itself = (variable: number): Link[] => [{ variable, partner: -1 }];
  const product = (a: number, b: number): Link[] =>
    [1, 2, 3].flatMap((axis) => [
      { variable: a + axis, partner: b + axis },
      { variable: b + axis, partner: a + axis },
    ]);
  const rho = firsts.map(itself);
  const sigma = firsts.flatMap((a, i) => firsts.slice(i).map((b) => product(a, b)));
  const tau = firsts.map((first) => itself(first + 4));
  return [...rho, ...(variables > 1 ? sigma : []), ...(variables > 4 ? tau : [])];
}

/** Returns the address of a GridFunctional record. */
export function putGridFunctional(functional: GridFunctional): number {
  const { program, spins, variables } = functional;
  const { address, scratchBytes } = putProgram(program);
  const links = linksOfInputs(functional).flatMap((own, input) =>
    own.map((link) => ({ ...link, input })),
  );
  return putRecord("GridFunctional", {
    program: address,
    scratchBytes: scratchBytes(runtime().kernels.pointsInBlock()),
    inputs: program.inputs,
    outputs: program.outputs,
    spins,
    variables,
    links: putRecords("VariableLink", links),
    linkCount: links.length,
  });
}
