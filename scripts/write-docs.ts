import { writeFile } from "node:fs/promises";
import { GENERATED_PAGES, refreshedPage } from "./doc-tables";

for (const path of GENERATED_PAGES) await writeFile(path, await refreshedPage(path));
