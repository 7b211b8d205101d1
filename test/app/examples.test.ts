import { beforeAll, expect, test } from "vitest";
import { EXAMPLES } from "../../src/app/examples/examples";
import { nodeHost } from "../../src/cli/node-host";
import { startKernels } from "../../src/compute/runtime";
import { executeJob } from "../../src/languages/execute";
import { SurfaceMaker } from "../../src/properties/surfaces";
import { openEdges } from "../properties/meshes";

beforeAll(() => startKernels(nodeHost, { threads: 1 }));

test.each(EXAMPLES)(
  "the example $title runs and has something to show",
  async (example) => {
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
  },
  120_000,
);
