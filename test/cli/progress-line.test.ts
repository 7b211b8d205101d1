import { expect, test } from "vitest";
import { progressLine } from "../../src/cli/progress-line";

function written(isTTY: boolean): string {
  let text = "";
  const line = progressLine({ isTTY, columns: 20, write: (more: string) => (text += more) });
  line.show({ kind: "stage", name: "Guess" });
  line.show({ kind: "log", text: "detail" });
  line.show({ kind: "scf", iteration: 1, energy: -1.5, gradient: 0.02, solver: "DIIS" });
  line.clear();
  return text;
}

test("a terminal gets one line that fits, and is left clean", () => {
  expect(written(true).split("\r\x1b[K")).toEqual(["", "Guess", "SCF 1: -1.500000000", ""]);
});

test("a log gets plain lines", () => {
  expect(written(false)).toBe("Guess\nSCF 1: -1.500000000 hartree, gradient 2.0e-2\n");
});
