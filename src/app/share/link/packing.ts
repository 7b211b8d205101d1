// Text in the fragment of a link, and back: `v1.LENGTH.DATA`. docs/sharing.md has the format.
import { Unzlib, zlibSync } from "fflate";

const VERSION = 1;
/** Well within the longest address that browsers take. */
export const MOST_CHARACTERS = 500_000;
export const MOST_BYTES = 4 * 2 ** 20;
/** Deflate expands at most a thousandfold, so a piece overshoots the limit by about 1 MiB. */
const PIECE = 1024;

/** Its message is for the user. */
export class LinkError extends Error {}

export const damaged = (): LinkError =>
  new LinkError("This link is damaged: some of its characters have changed. Ask for it again.");

// Mail and chat programs trim, curl or format punctuation, so the data has letters and digits only.
const ESCAPED = ["+", "/", "Z"];

function lettersOf(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replace(/=/g, "").replace(/[+/Z]/g, (sign) => `Z${ESCAPED.indexOf(sign)}`);
}

function bytesOf(letters: string): Uint8Array {
  const base64 = letters.replace(/Z([012])/g, (_, n: string) => ESCAPED[Number(n)]);
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** RFC 1950, section 8.2. fflate writes this checksum, but does not check it. */
function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

const tooLarge = () =>
  new LinkError(
    "This is too large for a link. Remove attached files, or send the workspace as a file.",
  );

function inflate(packed: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(MOST_BYTES);
  let size = 0;
  const stream = new Unzlib((piece) => {
    if (size + piece.length > MOST_BYTES) throw tooLarge();
    bytes.set(piece, size);
    size += piece.length;
  });
  for (let at = 0; at < packed.length; at += PIECE) {
    stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  }
  const whole = bytes.subarray(0, size);
  if (adler32(whole) !== new DataView(packed.buffer).getUint32(packed.length - 4)) throw damaged();
  return whole;
}

/** Without the `#`. */
export function pack(text: string): string {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MOST_BYTES) throw tooLarge();
  const letters = lettersOf(zlibSync(bytes, { level: 9 }));
  if (letters.length > MOST_CHARACTERS) throw tooLarge();
  return `v${VERSION}.${letters.length}.${letters}`;
}

/** Undoes percent-encoding, also where one program has done it after another. */
const unescaped = (text: string): string =>
  text.replace(/%(?:25)*([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );

/** Line breaks and quoting marks within the data, and anything after it, are passed over. */
export function unpack(fragment: string): string {
  const plain = unescaped(fragment).replace(/[^a-z\d.]/gi, "");
  const [, version, length = "", rest = ""] = /^v(\d+)(?:\.(\d*)\.?(.*))?/i.exec(plain) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError(
      "This link was made by a newer version of Tabinitio. Update this page, and open the link again.",
    );
  }
  if (Number(version) !== VERSION) throw damaged();
  if (Number(length) > MOST_CHARACTERS) throw tooLarge();
  const letters = rest.replaceAll(".", "").slice(0, Number(length));
  if (!letters || letters.length < Number(length)) {
    const share = letters ? `: ${letters.length} of its ${length} characters arrived` : "";
    throw new LinkError(
      `This link was cut short${share}. Copy all of it into the address bar, or ask for it again.`,
    );
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(inflate(bytesOf(letters)));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged();
  }
}
