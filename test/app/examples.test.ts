import { expect, test } from "vitest";
import { EXAMPLES } from "../../src/app/examples/examples";
import { executeJob } from "../../src/languages/execute";
import { SurfaceMaker } from "../../src/properties/surfaces";
import { openEdges } from "../properties/meshes";

test.each(EXAMPLES)("the example $title runs and has something to show", async (example) => {
  expect(example.lesson).toMatch(/^[A-Z].*\.$/);
  const { result, wavefunction } = await executeJob(example.text, {});
  expect(result.error).toBeUndefined();
  expect(result.warnings).toEqual([]);
  if (!wavefunction) throw new Error("No wavefunction");
  const { positive, negative } = new SurfaceMaker(wavefunction).make(
    example.opening ?? { kind: "density" },
  );
  expect(positive.indices.length).toBeGreaterThan(0);
  expect(openEdges(positive) + openEdges(negative)).toBe(0);
});
