/** The rooms of src/, from the top. A room may import those below it, never one above. */
const ROOMS = [
  "app",
  "cli",
  "library",
  "worker",
  "languages",
  "formats",
  "job",
  "surface",
  "properties",
  "methods",
  "integrals",
  "chem",
  "math",
  "compute",
];

const within = (rooms) => `^src/(${rooms.join("|")})/`;

const rule = (name, from, to) => ({ name, severity: "error", from, to });

const PAGE_LIBRARIES = "react|react-dom|three|@react-three|monaco-editor|zustand|lucide-react";

export default {
  forbidden: [
    ...ROOMS.slice(1).map((room, i) =>
      rule(
        `${room}-imports-down`,
        { path: within([room]) },
        { path: within(ROOMS.slice(0, i + 1)) },
      ),
    ),
    rule("known-rooms", { path: "^src/" }, { path: "^src/", pathNot: within(ROOMS) }),
    rule("page-has-no-cli", { path: within(["app"]) }, { path: within(["cli"]) }),
    rule(
      "only-app-knows-the-page",
      { path: "^src/", pathNot: within(["app"]) },
      { path: `node_modules/(@types/)?(${PAGE_LIBRARIES})/` },
    ),
    rule(
      "only-cli-knows-node",
      { path: "^src/", pathNot: within(["cli"]) },
      { dependencyTypes: ["core"] },
    ),
    rule("source-stands-alone", { path: "^src/" }, { path: "^(test|e2e|bench|scripts)/" }),
    rule("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "default"],
      mainFields: ["module", "main"],
    },
  },
};
