import fc from "fast-check";
import { zlibSync } from "fflate";
import { describe, expect, test, vi } from "vitest";
import { contentOf, fragmentOf } from "../../../src/app/share/link/content";
import { LinkError, MOST_BYTES, pack, unpack } from "../../../src/app/share/link/packing";

// The stores behind the Inside tab need a page.
vi.mock("../../../src/app/inside/state", () => ({ INSIDE_VIEWS: { matrices: "" } }));

// Links of version 1 must open for ever. Python's zlib made these, by the recipe in docs/sharing.md.
const JOB_LINK =
  "v1.317.eJxNTsGOwiAQZ1RXCWRuaputuP2D15mFNPCx7gIrpuBRMAXVtZ0PedwZ2gYCI95782bmfnJa94xHiFa07G9CsFMTCbR6Fq60VvTJxLmIxBcq9vfPUunVYDQsaZ1ddtms0Wfi4A8d23xKxxeMkzlg7MxLAw1opJNuywQd6TYE1eoNnZ1bjUS5fap4x5ALmWjKiKiv6SUNUNtCAkPTJ9LHIvZ0AOL3qRzZ0CIUvY8KCLQYm7ItBQMwVZ0UTQZ2rUYl3Z2Ho1mkk9hqWJWrZ1FghYUqxrxZ0f2h6AGO8WnAS9zdZ0xGpumpzzv9nO2Jd";
const LESSON_LINK = "v1.54.eJyrVspJLS7Oz1OyUqhWykvMTQUylJISizOLdYtTS4qVamsBx8gLpA";

const SEED = { seed: 4, numRuns: 200 };

test("links of version 1 open", () => {
  expect(contentOf(JOB_LINK)).toEqual({
    job: "title: Wasser α\nmolecule: {file: w.xyz}\nbasis: STO-3G\nmethod: HF\n",
    files: { "w.xyz": "3\n\nO 0 0 0\nH 0 0.76 0.59\nH 0 -0.76 0.59\n" },
    view: {
      tab: "orbitals",
      subject: { kind: "orbital", spin: "alpha", index: 5 },
      isovalue: 0.08,
      camera: { turn: [0, 0.7071, 0, 0.7071], shift: [0, 0, 0], zoom: 1.5 },
    },
  });
  expect(contentOf(LESSON_LINK)).toEqual({ lesson: { name: "basis-sets" } });
});

test("any text comes back, from letters and digits alone", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 3000, size: "max" }), (job) => {
      const fragment = fragmentOf({ job });
      expect(fragment).toMatch(/^v1\.\d+\.[A-Za-z\d]+$/);
      expect(contentOf(fragment).job).toBe(job);
    }),
    { ...SEED, numRuns: 30 },
  );
});

test.each<[string, (link: string) => string]>([
  ["ends a sentence", (link) => `${link}).`],
  ["is in angle brackets", (link) => `${link}%3E`],
  ["runs into a word", (link) => `${link}Thanks`],
  ["has a tracker added", (link) => `${link}?utm_source=mail&fbclid=a1`],
  ["is wrapped", (link) => link.replace(/.{40}/g, "$&%0D%0A")],
  ["is wrapped and quoted", (link) => link.replace(/.{40}/g, "$&%20%3E%20")],
  ["has soft breaks", (link) => link.replace(/.{40}/g, "$&=\n%E2%80%8B")],
  ["is encoded twice", (link) => link.replaceAll(".", "%252E")],
])("a link that %s still opens", (_, mangle) => {
  expect(unpack(mangle(JOB_LINK))).toBe(unpack(JOB_LINK));
});

describe("a link is refused", () => {
  test("wherever it is cut", () => {
    for (let end = 2; end < JOB_LINK.length; end++) {
      expect(() => contentOf(JOB_LINK.slice(0, end))).toThrow(/cut short/);
    }
  });

  test("if a changed letter changes what it holds", () => {
    const whole = unpack(JOB_LINK);
    const place = fc.integer({ min: 0, max: JOB_LINK.length - 1 });
    fc.assert(
      fc.property(place, fc.constantFrom(..."aZ09q"), (at, letter) => {
        let text = whole;
        try {
          text = unpack(JOB_LINK.slice(0, at) + letter + JOB_LINK.slice(at + 1));
        } catch (error) {
          expect(error).toBeInstanceOf(LinkError);
        }
        expect(text).toBe(whole);
      }),
      SEED,
    );
    expect(() => contentOf(JOB_LINK.toLowerCase())).toThrow(/damaged/);
  });

  test("if it is of a later version, or holds no job", () => {
    expect(() => contentOf("v2.3.abc")).toThrow(/newer version/);
    for (const json of ["", "[]", "{}", '{"job": 3}', '{"job": "", "files": {"a": 1}}']) {
      expect(() => contentOf(pack(json))).toThrow(/no job or lesson/);
    }
  });

  test("if it is too large, packed or unpacked", () => {
    expect(() => pack(" ".repeat(MOST_BYTES + 1))).toThrow(/too large/);
    expect(() => unpack("v1.500001.a")).toThrow(/too large/);
    const letters = Buffer.from(zlibSync(new Uint8Array(MOST_BYTES + 1)))
      .toString("base64")
      .replace(/[+/Z]/g, (sign) => `Z${"+/Z".indexOf(sign)}`)
      .replaceAll("=", "");
    expect(() => unpack(`v1.${letters.length}.${letters}`)).toThrow(/too large/);
  });
});

test("a setting that makes no sense is left out, and the rest opens", () => {
  const view = { isovalue: -1, camera: { zoom: "far" }, mode: 2, subject: 7, unheardOf: true };
  expect(contentOf(pack(JSON.stringify({ job: "a", view })))).toEqual({
    job: "a",
    view: { mode: 2 },
  });
});
