import type { Result } from "../../job/result";
import { Table } from "../panels/table";
import { fixed } from "../wording";
import { MoveButtons, moveInWords } from "./transition";

export function Amplitudes({ result }: { result: Result }) {
  const { amplitudes = [] } = result.correlation ?? {};
  if (amplitudes.length === 0) return null;
  return (
    <>
      <Table
        title="Largest amplitudes"
        className="roomy-first"
        columns={["Electrons move", "Amplitude"]}
        sheet={() => [
          ["Electrons move", "From orbitals", "To orbitals", "Amplitude"],
          ...amplitudes.map((one) => [
            moveInWords(result, one),
            ...[one.from.join(" "), one.to.join(" "), one.value],
          ]),
        ]}
        rows={amplitudes.map((one) => [
          <MoveButtons key="move" result={result} move={one} />,
          fixed(one.value, 4, true),
        ])}
      />
      <p className="footnote">
        How much of each excitation is mixed into the {result.scf?.reference} determinant, which
        counts as 1. Above about 0.2, a second configuration matters, and CASSCF is the safer
        method. The orbitals are those of the SCF.
      </p>
    </>
  );
}
