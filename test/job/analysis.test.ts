import { expect, test } from "vitest";
import { formatReport } from "../../src/job/report";
import { solved } from "../properties/inside";

const STEPS = "espCharges, {localize: {method: boys}}, naturalOrbitals";

test("the analysis steps write their numbers, which last until the atoms move", async () => {
  const { result } = await solved("water", "STO-3G", `run: [${STEPS}, gradient]`);
  const [oxygen, hydrogen] = result.charges!.esp!;
  expect(oxygen).toBeLessThan(-0.5);
  expect(oxygen + 2 * hydrogen).toBeCloseTo(0, 8);
  expect(result.localizedOrbitals!.orbitals[0].name).toBe("O1 core");
  expect(result.naturalOrbitals!.labels[4]).toBe("1b1");
  expect(formatReport(result)).toMatch(/ESP[^]*Localised orbitals \(Boys\)[^]*Natural orbitals/);

  const moved = (await solved("water", "STO-3G", `run: [${STEPS}, optimize]`)).result;
  for (const outdated of [moved.charges!.esp, moved.localizedOrbitals, moved.naturalOrbitals])
    expect(outdated).toBeUndefined();
});
