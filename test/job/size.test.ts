import { expect, test } from "vitest";
import { formatSize, parseSize } from "../../src/job/size";

test.each([
  ["512 MiB", 2 ** 29],
  ["2GB", 2e9],
  ["1.5g", 1.5 * 2 ** 30],
  ["512", undefined],
  ["0 GB", undefined],
  ["-1 GB", undefined],
  ["1,5 GB", undefined],
])("%s is %s bytes", (text, bytes) => expect(parseSize(text)).toBe(bytes));

test("sizes are printed to three digits", () => {
  expect([2 ** 31, 3e7, 1.234e11].map(formatSize)).toEqual(["2 GiB", "28.6 MiB", "115 GiB"]);
});
