import { useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import { useStore } from "zustand";
import type { OrbitalsResult, Result } from "../../job/result";
import { activeStore, toggleActive } from "../correlation/active-space";
import type { Sheet } from "../plot/csv";
import { Downloads } from "../plot/downloads";
import { embedded } from "../share/store";
import { ORBITAL_STEPS } from "../shell/use-shortcuts";
import { usePage, useView } from "../store/hooks";
import { useEnergyUnit } from "../store/units";
import { showSubject, stepOrbital, type Orbital } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { useDownload } from "../widgets/use-download";
import { count, describeOrbital, fixed } from "../wording";
import { Electrons } from "./electrons";
import "./level-diagram.css";
import { layOut, type PlacedLevel } from "./level-layout";

const SPINS = ["alpha", "beta"] as const;
const SPIN_KEYS: Record<string, Orbital["spin"]> = { ArrowLeft: "alpha", ArrowRight: "beta" };
const FIRST_VIRTUALS = 6;
const MORE_VIRTUALS = 50;

const idOf = ({ spin, index }: Orbital) => `orbital-${spin}-${index}`;

const loadBar = () => import("../correlation/active-space-bar");

function LevelRow({
  level,
  result,
  chosen,
}: {
  level: PlacedLevel;
  result: Result;
  chosen?: Orbital;
}) {
  const spin = SPINS[level.column];
  const { marked, picked } = useStore(activeStore);
  const orbitals = level.orbitals.map((index) => {
    const orbital: Orbital = { kind: "orbital", spin, index };
    const selected = chosen?.spin === spin && chosen.index === index;
    // An active space is made of the α orbitals.
    const active = spin === "alpha" && (picked ?? marked).includes(index);
    return { orbital, selected, active, ...describeOrbital(result, orbital) };
  });
  const frontier = orbitals.map(({ name }) => /[HLS][OU]MO$/.exec(name)?.[0]).find(Boolean);
  const { unit, text } = useEnergyUnit("eV");
  function choose(orbital: Orbital, together: readonly number[]) {
    showSubject(orbital);
    if (spin === "alpha") toggleActive(together);
  }
  const classes = [
    "level",
    spin,
    level.empty && "empty",
    orbitals.some((o) => o.selected) && "chosen",
  ];
  return (
    <div
      className={classes.filter(Boolean).join(" ")}
      style={{ bottom: level.y }}
      onClick={() => choose(orbitals[0].orbital, level.orbitals)}
    >
      <span className="level-hartree" aria-hidden>
        {unit !== "hartree" && fixed(level.energy, 4)}
      </span>
      <span className="level-energy" aria-hidden>
        {text(level.energy)}
      </span>
      <span className="level-bars">
        {orbitals.map(({ orbital, selected, active, name, electrons }) => (
          <span
            key={orbital.index}
            id={idOf(orbital)}
            role="option"
            className={active ? "active" : undefined}
            aria-selected={selected}
            aria-label={`${level.label}, ${name}, ${text(level.energy)} ${unit}, ${count(electrons, "electron")}${active ? ", active" : ""}`}
            onClick={(event) => {
              event.stopPropagation();
              choose(orbital, [orbital.index]);
            }}
          >
            <Electrons
              up={spin === "alpha" && electrons > 0}
              down={electrons > (spin === "alpha" ? 1 : 0)}
            />
          </span>
        ))}
      </span>
      <span className="level-label" aria-hidden>
        <SymmetrySymbol text={level.label} />
      </span>
      <span className="level-frontier" aria-hidden>
        {frontier}
      </span>
    </div>
  );
}

const sheetOf = (spins: (OrbitalsResult | undefined)[]): Sheet => [
  ["Spin", "Orbital", "Label", "Energy, hartree", "Electrons"],
  ...spins.flatMap(
    (levels, n) =>
      levels?.energies.map((energy, i) => [
        ...[spins[1] ? SPINS[n] : "both", i + 1, levels.labels[i]],
        ...[energy, levels.occupations[i]],
      ]) ?? [],
  ),
];

interface Props {
  readonly result: Result;
  readonly orbitals: { alpha: OrbitalsResult; beta?: OrbitalsResult };
}

export function LevelDiagram({ result, orbitals: { alpha, beta } }: Props) {
  const chosen = useView(({ subject }) => (subject?.kind === "orbital" ? subject : undefined));
  const pane = usePage((page) => page.pane);
  const { unit } = useEnergyUnit("eV");
  const [virtuals, setVirtuals] = useState(FIRST_VIRTUALS);
  const homo = alpha.occupations.findLastIndex((electrons) => electrons > 0);
  const { marked, picked } = useStore(activeStore);
  const settled = usePage((page) => page.settled);
  const { module: bar } = useDownload(loadBar, settled && !embedded);
  // A level that was marked stays when it is taken out, or the diagram would move under the click.
  const highest = [...marked, ...(picked ?? [])].filter((index) => index < homo + MORE_VIRTUALS);
  const lastShown = Math.max(homo + virtuals, chosen?.index ?? 0, ...highest);
  const { levels, breaks, height, hidden } = useMemo(
    () => layOut(beta ? [alpha, beta] : [alpha], lastShown),
    [alpha, beta, lastShown],
  );
  const list = useRef<HTMLDivElement>(null);

  useEffect(() => {
    list.current?.querySelector(`#orbital-alpha-${homo}`)?.scrollIntoView({ block: "center" });
  }, [homo, result, pane]);
  useEffect(() => {
    list.current?.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  function onKeyDown(event: KeyboardEvent) {
    if (picked && event.key === "Escape") activeStore.setState({ picked: undefined });
    if (
      picked &&
      (event.key === " " || event.key === "Enter") &&
      !event.ctrlKey &&
      !event.metaKey
    ) {
      event.preventDefault();
      if (chosen?.spin === "alpha") toggleActive([chosen.index]);
      else stepOrbital(0, "alpha");
    }
    const spin = beta && SPIN_KEYS[event.key];
    const sideways = SPIN_KEYS[event.key] && (event.key === "ArrowLeft" ? -1 : 1);
    const step = ORBITAL_STEPS[event.key] ?? (spin ? 0 : sideways);
    if (step === undefined) return;
    event.preventDefault();
    stepOrbital(chosen ? step : 0, spin);
  }

  return (
    <div className={`levels ${beta ? "unrestricted" : ""}`}>
      <div className="levels-head" aria-hidden>
        {(beta ? ["α spin", "β spin"] : [""]).map((name) => (
          <div key={name} className="level">
            <span className="level-hartree">{unit !== "hartree" && "hartree"}</span>
            <span className="level-energy">{unit}</span>
            <span className="level-bars">
              {result.correlation ? `${result.scf?.reference} ${name[0] ?? "orbitals"}` : name}
            </span>
            <span className="level-label" />
            <span className="level-frontier" />
          </div>
        ))}
      </div>
      {hidden > 0 && (
        <button
          type="button"
          className="link"
          onClick={() => setVirtuals(lastShown - homo + MORE_VIRTUALS)}
        >
          {count(hidden, "higher orbital")}…
        </button>
      )}
      <div
        ref={list}
        role="listbox"
        tabIndex={0}
        aria-label="Orbitals"
        aria-activedescendant={chosen && idOf(chosen)}
        style={{ height }}
        onKeyDown={onKeyDown}
      >
        {breaks.map((y) => (
          <div key={y} className="level-break" style={{ bottom: y }} aria-hidden>
            gap not to scale
          </div>
        ))}
        {levels.toReversed().map((level) => (
          <LevelRow key={`${level.column}-${level.orbitals[0]}`} {...{ level, result, chosen }} />
        ))}
      </div>
      <Downloads title="Orbitals" sheet={() => sheetOf([alpha, beta])} />
      {bar && <bar.ActiveSpaceBar onBegin={() => list.current?.focus({ preventScroll: true })} />}
    </div>
  );
}
