import { expect, test } from "vitest";
import { decodeText, MAX_TEXT_BYTES } from "../../src/formats/text";

const TEXT = "title: r in Å\nbasis: STO-3G\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["non-breaking spaces", TEXT.replaceAll(" ", "\u00a0")],
  ["a DOS end mark", `${TEXT}\x1a`],
])("%s", (_, source) => expect(decodeText(source)).toBe(TEXT));

test("Windows-1252 has dashes and quotes where Latin-1 has controls", () => {
  expect(decodeText(Uint8Array.of(0x93, 0x96, 0x31, 0x94))).toBe("“–1”");
});

test("binary and oversized files are refused", () => {
  expect(() => decodeText(Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0, 8, 9))).toThrow("not a text file");
  expect(() => decodeText(new Uint8Array(MAX_TEXT_BYTES + 1))).toThrow("limit of 16 MiB");
});
