import type { ReactNode } from "react";
import { useEnergyUnit, type EnergyUnit } from "../store/units";
import { fixed } from "../wording";

/** A row of a `<dl className="facts">`. */
export function Fact({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Amount({
  value,
  decimals,
  unit,
}: {
  value: number;
  decimals: number;
  unit: string;
}) {
  return (
    <>
      {fixed(value, decimals)} <small>{unit}</small>
    </>
  );
}

interface EnergyProps {
  readonly hartree: number;
  /** The unit until the user chooses one, and the decimals that suit it. */
  readonly usual: EnergyUnit;
  readonly decimals: number;
}

export function Energy({ hartree, usual, decimals }: EnergyProps) {
  const { unit, text } = useEnergyUnit(usual, decimals);
  return (
    <>
      {text(hartree)} <small>{unit}</small>
    </>
  );
}
