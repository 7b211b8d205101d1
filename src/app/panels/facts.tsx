import type { ReactNode } from "react";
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
