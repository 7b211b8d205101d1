import { InputError } from "../chem/input-error";

/** Of a job file, and of each text file that it names. */
export const MAX_TEXT_BYTES = 16 * 2 ** 20;

/** Node 20 decodes this code page as Latin-1, so its own characters, 0x80 to 0x9f, are listed. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Marked by a byte-order mark, or by the zero half of each ASCII character. */
function utf16Label(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 8) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 8) return "utf-16be";
  return undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Label(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder("latin1")
      .decode(bytes.subarray(hasMark ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

export function checkTextSize(length: number): void {
  if (length <= MAX_TEXT_BYTES) return;
  const limit = MAX_TEXT_BYTES / 2 ** 20;
  throw new InputError(`The file is larger than the limit of ${limit} MiB. Shorten or split it.`);
}

/**
 * Text as the readers want it, however it was saved or pasted: UTF-8, UTF-16 or Windows-1252, with
 * any line ending and odd spaces. Lines and columns stay where they were.
 */
export function decodeText(source: string | Uint8Array): string {
  checkTextSize(source.length);
  const text = (typeof source === "string" ? source : decodeBytes(source))
    .replace(/^\ufeff+/, "")
    // eslint-disable-next-line no-control-regex -- the end-of-file mark of DOS
    .replace(/\x1a\s*$/, "")
    .replace(/\r\r?\n|\r/g, "\n")
    .replace(/[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff\f]/g, " ");
  if (text.includes("\0")) {
    throw new InputError("This is not a text file. Save it as plain text (UTF-8).", { line: 1 });
  }
  return text;
}
