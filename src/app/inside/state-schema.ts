import * as z from "zod/mini";
import { INSIDE_VIEWS, type InsideView } from "./state";

const index = z.int().check(z.gte(0), z.lte(9999));
const pair = z.tuple([index, index]);

/** Checks a state that came from outside. Indices count from 0; one out of range is ignored. */
export const INSIDE_STATE = z.partial(
  z.object({
    view: z.enum(Object.keys(INSIDE_VIEWS) as InsideView[]),
    spin: z.enum(["alpha", "beta"]),
    /** G is the two-electron integrals (μν|λσ), with λ and σ from `ket`. */
    matrix: z.enum(["S", "T", "V", "H", "F", "P", "C", "G"]),
    ket: pair,
    /** Row and column. */
    cell: pair,
    /** Of the SCF, from 1. Without it, the result is shown. */
    iteration: index,
    scheme: z.enum(["boys", "pipek-mezey"]),
    localised: index,
    natural: index,
    /** Of the slice: across an axis, or through three atoms. */
    plane: z.union([z.enum(["x", "y", "z"]), z.tuple([index, index, index])]),
    /** Ångström. */
    offset: z.number().check(z.gte(-5), z.lte(5)),
    /** A column of the character table. */
    operation: index,
    /** The atoms of the first fragment, and its charge. */
    fragment: z.array(index).check(z.maxLength(1000)),
    fragmentCharge: z.int().check(z.gte(-9), z.lte(9)),
    /** A line of the Walsh diagram. */
    level: index,
  }),
);

export type InsideState = Readonly<z.infer<typeof INSIDE_STATE>>;
