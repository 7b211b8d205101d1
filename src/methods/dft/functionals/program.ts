/** From a recipe to a program for its energy density and derivatives. */
import type { Program } from "../../../compute/contracts/functionals";
import { compile } from "../../../math/expression/compile";
import { Derivatives } from "../../../math/expression/derivatives";
import { constant, Graph, times } from "../../../math/expression/graph";
import type { PartName, Recipe } from "./catalog";
import { closedShell, LEAST_DENSITY, openShell } from "./density";
import { FAMILIES, type Family, FORMULAS, type Part } from "./parts";

export type { Family, Program };

export interface ProgramOptions {
  readonly polarized: boolean;
  readonly order: 0 | 1 | 2 | 3;
}

const CLOSED_ROWS = { LDA: 1, GGA: 2, metaGGA: 3 };
const POLARIZED_ROWS = { LDA: 2, GGA: 5, metaGGA: 7 };

function partNamed(name: string): Part {
  if (!Object.hasOwn(FORMULAS, name)) throw new Error(`No formula is called ${name}.`);
  return FORMULAS[name as PartName];
}

export function familyOf({ parts }: Recipe): Family {
  const ranks = Object.keys(parts).map((name) => FAMILIES.indexOf(partNamed(name).family));
  return FAMILIES[Math.max(0, ...ranks)];
}

function build(recipe: Recipe, { polarized, order }: ProgramOptions): Program {
  const graph = new Graph();
  const allRows = polarized ? POLARIZED_ROWS : CLOSED_ROWS;
  const count = allRows[familyOf(recipe)];
  const rows = Array.from({ length: allRows.metaGGA }, (_, row) =>
    row < count ? graph.input(row) : constant(0),
  );
  const density = (polarized ? openShell : closedShell)(graph, rows);
  const energy = Object.entries(recipe.parts)
    .map(([name, weight]) => times(weight, partNamed(name).energy(density, recipe.omega ?? 0)))
    .reduce((sum, term) => graph.add(sum, term), constant(0));
  const total = polarized ? graph.add(rows[0], rows[1]) : rows[0];
  return compile(
    new Derivatives(graph).upTo(order, energy, rows.slice(0, count)),
    count,
    graph.subtract(total, constant(2 * LEAST_DENSITY)),
  );
}

const programs = new Map<string, Program>();

/**
 * Input rows are ρ, σ, τ of the total density or, if polarised, ρα, ρβ, σαα, σαβ, σββ, τα, τβ, as
 * far as the family needs them. Output rows are the energy per volume, its derivatives by each
 * input i, then by i ≤ j, then by i ≤ j ≤ k, with i slowest.
 */
export function compileFunctional(recipe: Recipe, options: ProgramOptions): Program {
  const key = JSON.stringify([recipe.parts, recipe.omega, options.polarized, options.order]);
  let program = programs.get(key);
  if (!program) programs.set(key, (program = build(recipe, options)));
  return program;
}
