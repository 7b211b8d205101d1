import { CONSTANTS, placeFields, RECORDS, type RecordName } from "../../src/compute/layout";

export function layoutSource(): string {
  const constants = Object.entries(CONSTANTS).map(
    ([name, value]) => `export const ${name} = ${value};`,
  );
  const records = (Object.keys(RECORDS) as RecordName[]).map((name) => {
    const fields = placeFields(name).fields.map((field) => `  ${field.name}!: ${field.type};`);
    return `@unmanaged\nexport class ${name} {\n${fields.join("\n")}\n}`;
  });
  return [...constants, ...records].join("\n");
}
