import { at, type Matrix } from "../../math/matrix";
import type { Combination } from "../../properties/fields";
import { MOST_FUNCTIONS } from "../../worker/inside/limits";
import type { SpinMatrices } from "../../worker/inside/matrices";
import { Downloads } from "../plot/downloads";
import { useEnergyUnit } from "../store/units";
import { showSubject } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { Segments } from "../widgets/segments";
import { count, fixed } from "../wording";
import { HeatMap, type Cell } from "./heat-map";
import { IterationPicker } from "./iteration-picker";
import {
  Choice,
  columnOf,
  Dropdown,
  QUICK_FUNCTIONS,
  useConsent,
  useInside,
  useShown,
  useSpin,
  Waiting,
  type ViewProps,
} from "./parts";
import { setInside } from "./state";
import { useAnswer } from "./use-answer";

const SYMBOLS = { S: "S", T: "T", V: "V", H: "H", G: "(μν|λσ)", F: "F", P: "P", C: "C" };
type Kind = keyof typeof SYMBOLS;

const ABOUT: Record<Kind, [title: string, meaning: string]> = {
  S: ["Overlap", "⟨μ|ν⟩: how much of the same space two basis functions fill."],
  T: ["Kinetic energy", "⟨μ|−½∇²|ν⟩: large for a tight function."],
  V: [
    "Potential energy",
    "The attraction of the nuclei, with any core potentials, relativity, field and point charges.",
  ],
  H: ["Core Hamiltonian", "T + V: all that an electron would feel if it were alone."],
  G: ["Two-electron integrals", "The repulsion between the charge clouds μν and λσ."],
  F: ["Fock matrix", "H and the mean field of the electrons in P. The orbitals solve F C = S C ε."],
  P: ["Density matrix", "How much of each product μν of two functions the electron density holds."],
  C: ["Orbital coefficients", "Each column is an orbital, as a sum of the basis functions."],
};
const ROHF = " Both spins share the effective operator of Guest and Saunders.";

const fits = (cell: Cell | undefined, { rows, columns }: Matrix) =>
  cell && cell[0] < rows && cell[1] < columns ? cell : undefined;

/** The largest element off the diagonal in the last column, or in that of the HOMO. */
function tellingCell(matrix: Matrix, homo?: number): Cell {
  const column = homo ?? matrix.columns - 1;
  const sizes = columnOf(matrix, column).map((x, row) =>
    homo === undefined && row === column ? 0 : Math.abs(x),
  );
  return [sizes.indexOf(Math.max(...sizes)), column];
}

function functionsAt([row, column]: Cell, names: readonly string[]): Combination {
  const only = (mu: number) => names.map((_, nu) => +(mu === nu));
  const first = { kind: "combination", coefficients: only(row), name: names[row] } as const;
  if (row === column) return { ...first, note: "A basis function" };
  return {
    ...first,
    partner: only(column),
    name: `${names[row]} and ${names[column]}`,
    note: "Two basis functions",
  };
}

function orbitalAt(
  index: number,
  { C, labels, energies, occupations }: SpinMatrices,
  iteration?: number,
): Combination {
  const electrons = occupations[index] ? count(occupations[index], "electron") : "empty";
  return {
    kind: "combination",
    coefficients: columnOf(C, index),
    name: `Orbital ${index + 1}`,
    label: labels[index],
    energy: energies[index],
    note: iteration ? `${electrons} · iteration ${iteration}` : electrons,
  };
}

interface ShownProps {
  readonly kind: Kind;
  readonly matrix: Matrix;
  readonly names: readonly string[];
  readonly scf: SpinMatrices;
  readonly iteration?: number;
}

function ShownMatrix({ kind, matrix, names, scf, iteration }: ShownProps) {
  const { unit, text } = useEnergyUnit("hartree", 3);
  const ofOrbitals = kind === "C";
  const homo = Math.max(scf.occupations.findLastIndex(Boolean), 0);
  const cell = fits(useInside().cell, matrix) ?? tellingCell(matrix, ofOrbitals ? homo : undefined);
  const subjectAt = (chosen: Cell) =>
    ofOrbitals ? orbitalAt(chosen[1], scf, iteration) : functionsAt(chosen, names);
  useShown(subjectAt(cell));

  const [title] = ABOUT[kind];
  const headings = ofOrbitals ? scf.labels : names;
  const sheet = () => [
    ["", ...headings],
    ...(ofOrbitals
      ? [
          ["Energy, hartree", ...scf.energies],
          ["Electrons", ...scf.occupations],
        ]
      : []),
    ...names.map((name, i) => [name, ...headings.map((_, j) => at(matrix, i, j))]),
  ];
  const columnName = (j: number) =>
    ofOrbitals ? (
      <>
        <SymmetrySymbol text={scf.labels[j]} /> {["", "↑", "↑↓"][scf.occupations[j]]}
        {`\n${text(scf.energies[j])}`}
      </>
    ) : (
      names[j].replace(" ", "\n")
    );
  return (
    <figure className="plot">
      <figcaption>
        <span>
          <b>{title}</b>{" "}
          <small>{ofOrbitals ? `with ε in ${unit}` : "SP".includes(kind) ? "" : "hartree"}</small>
        </span>
        <Downloads title={title} sheet={sheet} />
      </figcaption>
      <HeatMap
        {...{ title, matrix, columnName, cell }}
        rowNames={names}
        onChoose={(chosen) => {
          setInside({ cell: chosen });
          showSubject(subjectAt(chosen));
        }}
      />
      <output className="cell-value" aria-label="Matrix element">
        <span>
          Row {cell[0] + 1}, {names[cell[0]]} · column {cell[1] + 1}, {headings[cell[1]]}
        </span>{" "}
        <b>{fixed(at(matrix, ...cell), 6)}</b>
      </output>
    </figure>
  );
}

export function MatricesView({ result, orbitals, wavefunction, job }: ViewProps) {
  const { matrix: kind = "S", iteration, ket: given } = useInside();
  const { size } = wavefunction.basis;
  const ofScf = kind === "F" || kind === "P" || kind === "C";
  const stepping = ofScf && iteration !== undefined;
  const { agreed, offer } = useConsent(
    "Repeat the SCF",
    size > QUICK_FUNCTIONS && size <= MOST_FUNCTIONS.iterations,
  );
  const ket: Cell = given?.every((mu) => mu < size) ? given : [0, 0];

  const fixedOnes = useAnswer("matrices", wavefunction, [job, orbitals]);
  const steps = useAnswer("iterations", wavefunction, stepping && agreed ? [job] : undefined);
  const integrals = useAnswer("repulsion", wavefunction, kind === "G" ? [ket] : undefined);
  const { spin, chooser } = useSpin(fixedOnes.answer?.converged.beta !== undefined);
  if (!fixedOnes.answer) return <Waiting {...fixedOnes} />;

  const { names, converged } = fixedOnes.answer;
  const step = steps.answer?.[Math.min(Math.max(iteration ?? 1, 1), steps.answer.length) - 1];
  const both = step ?? converged;
  const scf = both[spin] ?? both.alpha;
  const matrix = ofScf
    ? (step || !stepping) && scf[kind]
    : kind === "G"
      ? integrals.answer
      : fixedOnes.answer[kind];
  return (
    <>
      <div className="controls">
        <Choice
          label="Matrix"
          names={SYMBOLS}
          current={kind}
          onChoose={(matrix) => setInside({ matrix })}
        />
        {ofScf && (
          <Segments
            label="Stage of the SCF"
            names={["Result", "Step by step"]}
            current={+stepping}
            onChoose={(n) => setInside({ iteration: n || undefined })}
          />
        )}
        {ofScf && chooser}
        {kind === "G" &&
          ["λ", "σ"].map((label, k) => (
            <label key={label}>
              {label}{" "}
              <Dropdown
                {...{ label, names }}
                current={ket[k]}
                onChoose={(mu) => setInside({ ket: k ? [ket[0], mu] : [mu, ket[1]] })}
              />
            </label>
          ))}
      </div>
      {steps.answer && step && (
        <IterationPicker steps={steps.answer} step={step} energy={result.energies?.scf} />
      )}
      {matrix && <ShownMatrix {...{ kind, matrix, names, scf }} iteration={step?.iteration} />}
      {!matrix && (stepping && !agreed ? offer : <Waiting {...(stepping ? steps : integrals)} />)}
      <p className="footnote">
        {ABOUT[kind][1]}
        {kind === "F" && result.scf?.reference.startsWith("RO") && ROHF} Choose a cell, or move with
        the arrow keys, to see {kind === "C" ? "its orbital" : "its two functions"}.
      </p>
    </>
  );
}
