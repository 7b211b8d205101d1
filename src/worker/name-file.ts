import { isMap, parseDocument } from "yaml";

/** The job with `key: {file: NAME}` in place of its molecule or basis. Comments are kept. */
export function nameFile(text: string, key: "molecule" | "basis", name: string): string {
  const job = parseDocument(text, { schema: "failsafe" });
  if (job.errors.length > 0 || (job.contents !== null && !isMap(job.contents))) return text;
  job.set(key, job.createNode({ file: name }, { flow: true }));
  // The title named the old molecule.
  if (key === "molecule" && job.has("title")) job.set("title", name);
  return job.toString({ flowCollectionPadding: false, lineWidth: 0 });
}
