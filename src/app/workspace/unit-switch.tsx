import { useStore } from "zustand";
import { chooseUnit, ENERGY_UNITS, unitStore } from "../store/units";

export function UnitSwitch() {
  const chosen = useStore(unitStore, (state) => state.chosen);
  return (
    <select
      className="field"
      aria-label="Unit of energy"
      title="Unit of energy"
      value={chosen ?? ""}
      onChange={({ target }) => chooseUnit(target.value)}
    >
      <option value="">Usual units</option>
      {ENERGY_UNITS.map((unit) => (
        <option key={unit}>{unit}</option>
      ))}
    </select>
  );
}
