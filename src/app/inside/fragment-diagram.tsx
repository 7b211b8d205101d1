import type { Ref } from "react";
import type { OrbitalsResult } from "../../job/result";
import { electronArrows, type PlacedLevel } from "../panels/level-layout";
import { useEnergyUnit } from "../store/units";
import { count } from "../wording";
import "./fragment-diagram.css";
import { MOLECULE, type interactionLevels } from "./fragment-levels";
import { percent } from "./parts";
import { SvgSymbol } from "./svg-symbol";

const WIDTH = 420;
const CENTRES = [62, 210, 358];
/** Links stop short of the words on either side of the molecule's levels. */
const LABEL = 34;
const [TOP, BOTTOM] = [44, 18];
/** Pixels: a bar with the gap beside it, and the most that a level's bars may take. */
const [BAR, WIDEST] = [25, 70];

export interface Chosen {
  readonly column: number;
  readonly index: number;
}

interface Props {
  readonly layout: ReturnType<typeof interactionLevels>;
  readonly columns: readonly (OrbitalsResult & { readonly name: string })[];
  /** Of the molecule's orbitals, if the spins differ. */
  readonly spin?: "alpha" | "beta";
  readonly chosen?: Chosen;
  readonly onChoose: (chosen: Chosen) => void;
  readonly ref: Ref<SVGSVGElement>;
}

const halfWidth = ({ orbitals }: PlacedLevel) => Math.min(BAR * orbitals.length, WIDEST) / 2;

const holds = (level: PlacedLevel, chosen?: Chosen): boolean =>
  level.column === chosen?.column && level.orbitals.includes(chosen.index);

function LevelMarks({
  level,
  columns,
  spin,
  chosen,
  onChoose,
}: Omit<Props, "ref" | "layout"> & { level: PlacedLevel }) {
  const { unit, text } = useEnergyUnit("eV", 1);
  const { column, orbitals, label, energy, empty } = level;
  const { name, occupations } = columns[column];
  const electrons = Math.round(orbitals.reduce((sum, i) => sum + occupations[i], 0));
  const half = halfWidth(level);
  const pitch = (2 * half) / orbitals.length;
  const side = column === 0 ? -1 : 1;
  const flipped = column === MOLECULE && spin === "beta";
  return (
    <>
      {orbitals.map((index, k) => {
        // By Hund's rule, each orbital of a level gets one electron before any gets two.
        const [one, two] = [k < electrons, k < electrons - orbitals.length];
        const choose = () => onChoose({ column, index });
        return (
          <g
            key={index}
            className={`bar ${empty ? "empty" : ""}`}
            transform={`translate(${pitch * (k + 0.5) - half})`}
            role="button"
            tabIndex={0}
            aria-pressed={chosen?.column === column && chosen.index === index}
            aria-label={`${name} ${label}, ${text(energy)} ${unit}, ${count(+one + +two, "electron")}`}
            onClick={choose}
            onKeyDown={(event) => {
              if (event.key !== "Enter" && event.key !== " ") return;
              event.preventDefault();
              choose();
            }}
          >
            <rect x={-pitch / 2} y={-12} width={pitch} height={24} />
            <line x1={2 - pitch / 2} x2={pitch / 2 - 2} />
            <path d={electronArrows(one && !flipped, two || (one && flipped))} />
          </g>
        );
      })}
      <text className="name" x={side * (half + 3)} y={4} textAnchor={side < 0 ? "end" : "start"}>
        <SvgSymbol text={label} />
      </text>
      {column === MOLECULE && (
        <text x={-half - 3} y={4} textAnchor="end">
          {text(energy)}
        </text>
      )}
    </>
  );
}

export function FragmentDiagram({
  layout: { levels, links, breaks, height },
  ref,
  ...rest
}: Props) {
  const { columns, chosen } = rest;
  const heightOf = (y: number) => TOP + height - y;
  return (
    <svg
      ref={ref}
      className="interaction"
      viewBox={`0 0 ${WIDTH} ${TOP + height + BOTTOM}`}
      role="group"
      aria-label="Interaction diagram"
    >
      {columns.map(({ name }, column) => (
        <text key={column} className="name heading" x={CENTRES[column]} y={16} textAnchor="middle">
          {name}
        </text>
      ))}
      {breaks.map((y) => (
        <line key={y} className="cut" x2={WIDTH} y1={heightOf(y)} y2={heightOf(y)} />
      ))}
      {links.map(({ part, whole, weight }, n) => {
        const inward = MOLECULE - part.column;
        const [x1, x2] = [
          CENTRES[part.column] + inward * halfWidth(part),
          CENTRES[MOLECULE] - inward * (halfWidth(whole) + LABEL),
        ];
        const [y1, y2] = [heightOf(part.y), heightOf(whole.y)];
        const lit = holds(part, chosen) || holds(whole, chosen);
        return (
          <g key={n} className={lit ? "link-lit" : "link-plain"}>
            <line {...{ x1, y1, x2, y2 }} strokeWidth={0.4 + 2 * Math.min(weight, 1)} />
            {lit && (
              <text x={(x1 + x2) / 2} y={(y1 + y2) / 2 + 3} textAnchor="middle">
                {percent(weight)}%
              </text>
            )}
          </g>
        );
      })}
      {levels
        .toSorted((a, b) => a.column - b.column || b.y - a.y)
        .map((level) => (
          <g
            key={`${level.column} ${level.orbitals[0]}`}
            transform={`translate(${CENTRES[level.column]} ${heightOf(level.y)})`}
          >
            <LevelMarks level={level} {...rest} />
          </g>
        ))}
    </svg>
  );
}
