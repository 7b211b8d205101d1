// The pictures of a report: the molecule, its frontier orbitals, and what is on the screen.
import type { Result } from "../../../job/result";
import type { Wavefunction } from "../../../methods/wavefunction";
import type { Subject } from "../../../properties/surfaces";
import { runStore } from "../../store/run";
import { viewStore } from "../../store/view";
import { legendOf, type Legend } from "../../viewer/legend";
import { buildModel, slimmedFor, type Model } from "../../viewer/model";
import { tellingView } from "../../viewer/telling-view";
import { atomArrows, outward } from "../../viewer/vectors";
import { makeSurface } from "../../workers/engines";
import { modeName } from "../picture/animation";
import { breathe, cameraFor, painter, turnOnScreen, type Sitter } from "../picture/paint";

export interface Figure {
  /** A PNG, as a data URL. */
  readonly picture: string;
  readonly title: string;
  readonly legend?: Legend;
}

const LARGE = { width: 340, height: 255 };
const SMALL = { width: 220, height: 180 };
const MOST_ATOMS_IN_SMALL = 4;

/** HOMO−1 to LUMO+1; or the highest occupied and the lowest empty orbital of each spin. */
function frontierOrbitals({ orbitals }: Result): Subject[] {
  return (["alpha", "beta"] as const).flatMap((spin) => {
    const { occupations = [] } = orbitals?.[spin] ?? {};
    const homo = occupations.findLastIndex((electrons) => electrons > 0);
    return (orbitals?.beta ? [0, 1] : [-1, 0, 1, 2])
      .map((step) => ({ kind: "orbital" as const, spin, index: homo + step }))
      .filter(({ index }) => index in occupations);
  });
}

function portrait(sitter: Sitter, turn = tellingView(sitter.model, sitter.surface), large = false) {
  const size = large ? LARGE : SMALL;
  const labels = !sitter.surface || (large && viewStore.getState().labels);
  return painter(size)(sitter, cameraFor([sitter], turn, size), labels).toDataURL();
}

/** The surface or the mode that the user has chosen, as they have turned it. */
function onScreen(model: Model, result: Result, wavefunction: Wavefunction): Figure[] {
  const { mode, surface, source, subject } = viewStore.getState();
  if (wavefunction !== runStore.getState().outcome?.wavefunction) return [];
  if (mode) {
    const vectors = outward(model, mode.vectors);
    const turn = turnOnScreen() ?? tellingView(model, undefined, vectors);
    const picture = portrait({ model, arrows: atomArrows(model, vectors) }, turn, true);
    return [{ picture, title: modeName(mode) }];
  }
  if (!subject || !surface || source !== wavefunction) return [];
  const legend = legendOf(surface, result);
  const picture = portrait({ model: slimmedFor(model, surface), surface }, turnOnScreen(), true);
  return [{ picture, title: legend.title, legend }];
}

/** The geometry stands beside what is on the screen, or else in the row of the orbitals. */
export async function figuresOf(result: Result, wavefunction: Wavefunction) {
  const model = buildModel(wavefunction.molecule);
  const large = onScreen(model, result, wavefunction);
  const small: Figure[] = [];
  await breathe();
  const roomy = large.length > 0 || model.balls.length > MOST_ATOMS_IN_SMALL;
  const geometry = { picture: portrait({ model }, undefined, roomy), title: "Geometry" };
  (roomy ? large : small).unshift(geometry);
  for (const subject of frontierOrbitals(result)) {
    const { isovalues } = viewStore.getState();
    const surface = await makeSurface(wavefunction, subject, isovalues.orbital);
    const legend = legendOf(surface, result);
    const picture = portrait({ model: slimmedFor(model, surface), surface });
    small.push({ picture, title: legend.title, legend });
  }
  return { large, small };
}

export type Figures = Awaited<ReturnType<typeof figuresOf>>;
