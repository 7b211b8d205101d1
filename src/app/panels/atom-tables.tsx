import type { MoleculeResult } from "../../job/result";
import { useView } from "../store/hooks";
import { pickAtom } from "../store/view";
import { atomName, fixed } from "../wording";
import { Table } from "./table";

const LEAST_BOND_ORDER = 0.1;

/** Picks the atom as a click in the picture does, so measuring needs no mouse and no WebGL. */
function AtomButton({ molecule, atom }: { molecule: MoleculeResult; atom: number }) {
  const shown = useView((view) => view.fitsResults);
  const picked = useView((view) => view.picked.includes(atom));
  return (
    <button
      type="button"
      className="atom"
      disabled={!shown}
      aria-pressed={shown && picked}
      onClick={() => pickAtom(atom)}
    >
      {atomName(molecule.symbols[atom], atom)}
      {molecule.ghosts[atom] && <small> ghost</small>}
    </button>
  );
}

interface AtomTableProps {
  readonly title: string;
  readonly unit: string;
  readonly molecule: MoleculeResult;
  readonly values: { mulliken: number[]; lowdin: number[]; esp?: number[] };
}

export function AtomTable({ title, unit, molecule, values }: AtomTableProps) {
  const schemes = [values.mulliken, values.lowdin, values.esp].filter((each) => each !== undefined);
  const columns = ["Atom", "Mulliken", "Löwdin", "ESP"].slice(0, schemes.length + 1);
  const rows = molecule.symbols.map((_, atom) => [
    <AtomButton key="atom" molecule={molecule} atom={atom} />,
    ...schemes.map((scheme) => fixed(scheme[atom], 4, true)),
  ]);
  return <Table title={title} unit={unit} columns={columns} rows={rows} />;
}

export function BondTable({ molecule, orders }: { molecule: MoleculeResult; orders: number[][] }) {
  const { symbols, coordinates } = molecule;
  const rows = orders.flatMap((row, a) =>
    row.flatMap((order, b) => {
      if (b <= a || order < LEAST_BOND_ORDER) return [];
      const length = Math.hypot(...coordinates[a].map((x, axis) => x - coordinates[b][axis]));
      return [
        [
          `${atomName(symbols[a], a)}–${atomName(symbols[b], b)}`,
          fixed(length, 4),
          fixed(order, 3),
        ],
      ];
    }),
  );
  if (rows.length === 0) return null;
  const unit = `above ${LEAST_BOND_ORDER}`;
  return (
    <Table title="Bond orders" unit={unit} columns={["Bond", "Length, Å", "Mayer"]} rows={rows} />
  );
}
