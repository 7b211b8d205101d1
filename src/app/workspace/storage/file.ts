// The workspace as one file: gzipped JSON, with a heading line and then a line for each job.
import * as z from "zod/mini";
import { nameOf, VERSION, type Entry } from "../state";
import { Damaged, NewerVersion, readRecord, writeRecord } from "./records";

const FORMAT = "tabinitio-workspace";
const MIB = 2 ** 20;

/** Unpacked. The count of values bounds the memory that parsing one line can take. */
export const LIMITS = { jobs: 2000, bytes: 512 * MIB, line: 128 * MIB, values: 5e6, depth: 32 };

/** Its message says, for the user, why the file was not read or written. */
export class Refusal extends Error {}

const NOT_OURS = "It is not a Tabinitio workspace. Choose a file that “Save all” wrote.";
const AGAIN = "Save it again from where it came, or download it again.";
const TOO_LARGE =
  `It is larger than a workspace file may be (${LIMITS.jobs} jobs, ${LIMITS.bytes / MIB} MiB ` +
  `unpacked, ${LIMITS.line / MIB} MiB for one job). Save fewer jobs at a time.`;

/** Little-endian doubles in base 64, so that every bit comes back. */
function packArrays(_key: string, value: unknown): unknown {
  if (!(value instanceof Float64Array)) return value;
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  let letters = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    letters += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return { $float64: btoa(letters) };
}

function unpackArrays(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > LIMITS.depth) throw new Damaged("nested too deeply");
  if (Array.isArray(value)) return value.map((item) => unpackArrays(item, depth + 1));
  if ("$float64" in value) {
    const letters = atob(String(value.$float64));
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    return new Float64Array(bytes.buffer);
  }
  const entries = Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, unpackArrays(item, depth + 1)]));
}

function isTooLarge(line: string): boolean {
  if (line.length > LIMITS.line) return true;
  const marks = /[,[{]/g;
  let values = 0;
  while (values <= LIMITS.values && marks.test(line)) values++;
  return values > LIMITS.values;
}

/** The queue, and which tab wrote a job, belong to one browser and are left out. */
function lineOf({ job: { id, name, text, files, created }, run, orbitals }: Entry): string {
  const records = {
    job: writeRecord({ id, name, text, files, created }),
    run: run && writeRecord(run),
    orbitals: run && orbitals && writeRecord(orbitals),
  };
  return `${JSON.stringify(records, packArrays)}\n`;
}

/** Writes only what `readWorkspace` will take. `bare` names jobs whose orbitals did not fit. */
export async function writeWorkspace(entries: readonly (() => Promise<Entry>)[]) {
  const parts = [
    new Blob([`${JSON.stringify({ format: FORMAT, version: VERSION, jobs: entries.length })}\n`]),
  ];
  const bare: string[] = [];
  let room = LIMITS.bytes - parts[0].size;
  for (const fetchEntry of entries) {
    const entry = await fetchEntry();
    let line = lineOf(entry);
    if (isTooLarge(line) || line.length > room / 2) {
      line = lineOf({ ...entry, orbitals: undefined });
      if (entry.orbitals) bare.push(nameOf(entry.job));
    }
    room -= line.length;
    if (isTooLarge(line) || room < 0 || entries.length > LIMITS.jobs) throw new Refusal(TOO_LARGE);
    parts.push(new Blob([line]));
  }
  const packed = new Blob(parts).stream().pipeThrough(new CompressionStream("gzip"));
  return { file: await new Response(packed).blob(), bare };
}

/** The lines that are not blank, of a file that is gzipped or has been unpacked. */
async function* linesOf(file: Blob): AsyncGenerator<string> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const utf16 = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[256 * first + second];
  const bytes = gzipped
    ? file.stream().pipeThrough(new DecompressionStream("gzip"))
    : file.stream();
  const decoder = new TextDecoderStream(utf16 ?? "utf-8", { fatal: true });
  const reader = bytes.pipeThrough(decoder).getReader();
  let [line, total] = ["", 0];
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      // A file of another kind shows itself at once, however large it is.
      if (total === 0 && !chunk.value.slice(0, 1000).includes(FORMAT)) throw new Refusal(NOT_OURS);
      total += chunk.value.length;
      const pieces = chunk.value.split(/[\r\n]+/);
      pieces[0] = line + pieces[0];
      line = pieces.pop() ?? "";
      if (total > LIMITS.bytes || line.length > LIMITS.line) throw new Refusal(TOO_LARGE);
      yield* pieces.filter((piece) => piece.trim());
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(gzipped || total > 0 ? `It is cut short or damaged. ${AGAIN}` : NOT_OURS);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
  if (line.trim()) yield line;
}

function parse(line: string): unknown {
  if (isTooLarge(line)) throw new Refusal(TOO_LARGE);
  return unpackArrays(JSON.parse(line));
}

const heading = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  jobs: z.optional(z.int()),
});

/** How many jobs follow. */
function readHeading(line: string): number | undefined {
  const found = heading.safeParse(parse(line)).data;
  if (!found) throw new Refusal(NOT_OURS);
  if (found.version > VERSION) throw new NewerVersion();
  if ((found.jobs ?? 0) > LIMITS.jobs) throw new Refusal(TOO_LARGE);
  return found.jobs;
}

function readEntry(line: string): Entry {
  const { job, run, orbitals } = parse(line) as Partial<Record<keyof Entry, unknown>>;
  return {
    job: readRecord("job", job),
    run: run === undefined ? undefined : readRecord("run", run),
    orbitals: orbitals === undefined ? undefined : readRecord("orbitals", orbitals),
  };
}

/** All the jobs of a file, or a `Refusal`. */
export async function readWorkspace(file: Blob): Promise<Entry[]> {
  if (file.size > LIMITS.bytes) throw new Refusal(TOO_LARGE);
  const entries: Entry[] = [];
  let promised: number | undefined;
  try {
    for await (const line of linesOf(file)) {
      if (promised === undefined) promised = readHeading(line) ?? 0;
      else if (entries.push(readEntry(line)) > promised) break;
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (error instanceof NewerVersion) {
      throw new Refusal("A newer version of Tabinitio wrote it. Reload the page to update.");
    }
    const part = promised === undefined ? "Its first line" : `Its job ${entries.length + 1}`;
    const place = error instanceof Damaged ? ` (${error.message})` : "";
    throw new Refusal(`${part} is damaged${place}. ${AGAIN}`);
  }
  if (promised === undefined) throw new Refusal(NOT_OURS);
  if (entries.length === promised) return entries;
  throw new Refusal(`It does not hold the ${promised} jobs that it promises. ${AGAIN}`);
}
