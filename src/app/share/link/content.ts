// What a link carries. Anyone can write a link, so each part is checked as it comes in.
import * as z from "zod/mini";
import { INSIDE_STATE } from "../../inside/state-schema";
import { LinkError, pack, unpack } from "./packing";

const between = (least: number, most: number) => z.number().check(z.gte(least), z.lte(most));
const index = z.int().check(z.gte(0));
const word = z.string().check(z.maxLength(100));
const [part, length] = [between(-1, 1), between(-1000, 1000)];

/** A setting that this version cannot use is left out, and the job still opens. */
const setting = <Value>(schema: z.ZodMiniType<Value>) => z.catch(z.optional(schema), undefined);

const SUBJECT = z.union([
  z.object({ kind: z.literal("orbital"), spin: z.enum(["alpha", "beta"]), index }),
  z.object({ kind: z.enum(["density", "spinDensity", "potential", "none"]) }),
]);

const CAMERA = z.object({
  turn: z.tuple([part, part, part, part]),
  shift: z.tuple([length, length, length]),
  zoom: between(0.01, 100),
});

const SPECTRUM = z.object({
  kind: setting(z.enum(["transmittance", "absorbance", "raman"])),
  width: between(2, 120),
  scale: between(0.5, 1.5),
  isotopologue: index,
  temperature: setting(between(0.001, 100_000)),
  pressure: setting(between(1e-20, 1e6)),
});

const VIEW = z.object({
  tab: setting(word),
  subject: setting(SUBJECT),
  isovalue: setting(between(1e-4, 1)),
  camera: setting(CAMERA),
  mode: setting(index),
  frame: setting(z.object({ step: word, curve: index, index })),
  labels: setting(z.boolean()),
  dipole: setting(z.boolean()),
  forces: setting(z.boolean()),
  picked: setting(z.array(index).check(z.maxLength(4))),
  unit: setting(word),
  spectrum: setting(SPECTRUM),
  inside: setting(INSIDE_STATE),
});

const CONTENT = z.object({
  job: z.optional(z.string()),
  files: z.optional(z.record(z.string().check(z.maxLength(255)), z.string())),
  view: setting(VIEW),
  lesson: z.optional(z.union([z.object({ name: word }), z.object({ text: z.string() })])),
});

export type LinkView = Partial<z.infer<typeof VIEW>>;
export type LinkContent = Omit<z.infer<typeof CONTENT>, "view"> & { view?: LinkView };

export const fragmentOf = (content: LinkContent): string => pack(JSON.stringify(content));

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Throws a `LinkError`. */
export function contentOf(fragment: string): LinkContent {
  const { data } = CONTENT.safeParse(parsed(unpack(fragment)));
  if (data?.job !== undefined || data?.lesson) return data;
  throw new LinkError("This link arrived whole, but holds no job or lesson that can be read.");
}
