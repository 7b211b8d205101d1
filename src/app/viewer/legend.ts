// What the colours of a surface mean, for the page and for the saved picture.
import type { Result } from "../../job/result";
import type { Surface } from "../../properties/surfaces";
import { energyScale, unitStore } from "../store/units";
import { describeOrbital, originOf } from "../wording";
import { PARTNER_COLOURS, POTENTIAL_COLOURS, potentialRange, SURFACE_COLOURS } from "./palette";

export interface Legend {
  readonly title: string;
  readonly swatches: readonly { readonly colour: string; readonly text: string }[];
  /** Ticks are at the left end, the middle and the right end. */
  readonly scale?: { readonly colours: readonly string[]; readonly ticks: readonly string[] };
  readonly unit: string;
}

export const SUBJECT_NAMES = {
  orbital: "Orbital",
  combination: "Sum of functions",
  density: "Electron density",
  spinDensity: "Spin density",
  potential: "Electrostatic potential",
};

export function legendOf(
  { subject, isovalue, potential }: Surface,
  result: Partial<Result>,
): Legend {
  const origin = originOf(subject, result);
  const whose = origin ? ` (${origin})` : "";
  const title = SUBJECT_NAMES[subject.kind] + whose;
  if (subject.kind === "potential") {
    const [low, high] = potentialRange(potential ?? new Float64Array());
    const energy = energyScale("kJ/mol", 0, unitStore.getState().chosen);
    const ticks = [low, (low + high) / 2, high].map((v) => energy.text(v, true));
    const unit = `${energy.unit}, for a charge of +e`;
    return { title, swatches: [], scale: { colours: POTENTIAL_COLOURS, ticks }, unit };
  }
  const { positive, negative } = SURFACE_COLOURS[subject.kind];
  if (subject.kind === "density") {
    return { title, swatches: [{ colour: positive, text: `${isovalue}` }], unit: "e/bohr³" };
  }
  const [up, down] = subject.kind === "spinDensity" ? ["more α ", "more β "] : ["", ""];
  const swatches = [
    { colour: positive, text: `${up}+${isovalue}` },
    { colour: negative, text: `${down}−${isovalue}` },
  ];
  if (subject.kind === "spinDensity") return { title, swatches, unit: "e/bohr³" };
  if (subject.kind === "combination" && subject.partner) {
    swatches.push(
      { colour: PARTNER_COLOURS.positive, text: "second +" },
      { colour: PARTNER_COLOURS.negative, text: "second −" },
    );
  }
  const { name, label } = subject.kind === "orbital" ? describeOrbital(result, subject) : subject;
  return { title: (label ? `${name} · ${label}` : name) + whose, swatches, unit: "a.u." };
}
