import type { Conditions } from "../../surface/vibrations/results";
import { NumberField } from "../widgets/number-field";

interface Props extends Conditions {
  readonly onChange: (change: Partial<Conditions>) => void;
}

export const ConditionFields = ({ temperature, pressure, onChange }: Props) => (
  <>
    <NumberField
      label="Temperature"
      unit="K"
      value={temperature}
      range={[0.001, 100_000]}
      step={10}
      onChange={(temperature) => onChange({ temperature })}
    />
    <NumberField
      label="Pressure"
      unit="atm"
      value={pressure}
      range={[1e-20, 1e6]}
      step={0.1}
      onChange={(pressure) => onChange({ pressure })}
    />
  </>
);
