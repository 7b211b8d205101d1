import { CylinderGeometry, SphereGeometry, TorusGeometry, Vector3 } from "three";
import type { Figure } from "./figure-store";
import { between, Instances } from "./instances";
import { satin } from "./material";
import type { Model } from "./model";
import type { Ink } from "./palette";
import type { Tag } from "./tags";

const ROD = new CylinderGeometry(1, 1, 1, 48);
const RING = new TorusGeometry(1, 0.004, 4, 96).rotateX(Math.PI / 2);
const BEAD = new SphereGeometry(1, 16, 10);
const LINE = satin({ relief: 0 });
const FILM = satin({ opacity: 0.14, relief: 0, depthWrite: false });
const IN_FRONT = satin({ depthTest: false, relief: 0.4 });

/** More would hide each other, so all but one are left as rings. */
const MOST_FILMS = 3;

/** Bohr beyond the balls: the rim of a plane, the end of an axis, and the name of a direction. */
const BEYOND = { plane: 0.7, axis: 1.3, "improper axis": 1.3, direction: 2.1, point: 0 };

function placed({ kind, center, direction }: Figure, model: Model) {
  const [middle, along] = [new Vector3(...center), new Vector3(...direction)];
  const reach =
    Math.max(...model.balls.map((ball) => ball.centre.distanceTo(middle) + ball.radius)) +
    BEYOND[kind];
  return {
    middle,
    along,
    reach,
    at: (distance: number) => middle.clone().addScaledVector(along, distance),
  };
}

/** An axis is labelled at one end and an improper one at the other; a plane, on its rim. */
export const tagsOf = (figures: readonly Figure[], model: Model): Tag[] =>
  figures.flatMap((figure) => {
    const { kind, label: text, strong, choose } = figure;
    const { middle, along, reach, at } = placed(figure, model);
    const rim = new Vector3(0.8, 0.7, -0.6).projectOnPlane(along).setLength(reach).add(middle);
    const position =
      kind === "plane" ? rim : at(kind === "point" ? 0 : kind === "improper axis" ? -reach : reach);
    return text ? { position, text, strong, choose } : [];
  });

export function Figures({
  figures,
  model,
  ink,
}: {
  figures: readonly Figure[];
  model: Model;
  ink: Ink;
}) {
  type Shape = (place: ReturnType<typeof placed>, strong?: boolean) => ReturnType<typeof between>;
  const shapes = (wanted: (figure: Figure) => boolean | undefined, shape: Shape) =>
    figures.filter(wanted).map((figure) => ({
      matrix: shape(placed(figure, model), figure.strong),
      colour: figure.strong ? ink.accent : ink.bond,
    }));
  const rods = shapes(
    ({ kind }) => kind.endsWith("axis"),
    ({ at, reach }, strong) => between(at(-reach), at(reach), strong ? 0.045 : 0.015),
  );
  const stubs = shapes(
    ({ kind }) => kind === "direction",
    ({ at, reach }) => between(at(reach - 0.7), at(reach - 0.3), 0.015),
  );
  const rings = shapes(
    ({ kind }) => kind === "plane",
    ({ at, reach }) => between(at(-reach / 2), at(reach / 2), reach),
  );
  const films = shapes(
    ({ kind, strong }) => kind === "plane" && strong,
    ({ at, reach }) => between(at(-1e-3), at(1e-3), reach),
  );
  const beads = shapes(
    ({ kind, strong }) => kind === "point" && strong,
    ({ at }) => between(at(-0.07), at(0.07), 0.14),
  );
  return (
    <>
      <Instances geometry={ROD} material={LINE} instances={[...rods, ...stubs]} />
      <Instances geometry={RING} material={LINE} instances={rings} />
      <Instances
        geometry={ROD}
        material={FILM}
        instances={films.length > MOST_FILMS ? films.slice(0, 1) : films}
        renderOrder={1}
      />
      <Instances geometry={BEAD} material={IN_FRONT} instances={beads} renderOrder={4} />
    </>
  );
}
