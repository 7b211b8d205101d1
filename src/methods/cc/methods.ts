/** The methods that `solveCluster` knows. This file is light: it loads no kernel. */
import type { Reference } from "../correlation/reference";

type Kinds = readonly Reference["kind"][];

const ANY: Kinds = ["RHF", "UHF", "ROHF"];
/** These count on Brillouin's theorem. */
const CANONICAL: Kinds = ["RHF", "UHF"];

/** The references on which each is defined, and its name with perturbative triples. */
const FAMILIES = {
  MP3: { references: ANY },
  "MP4(SDQ)": { references: ANY, withTriples: "MP4" },
  CISD: { references: ANY },
  "CEPA(0)": { references: ANY },
  "CEPA(1)": { references: ["RHF"] },
  "CEPA(2)": { references: ["RHF"] },
  "CEPA(3)": { references: ["RHF"] },
  QCISD: { references: CANONICAL, withTriples: "QCISD(T)" },
  CCD: { references: ANY },
  CC2: { references: CANONICAL },
  CCSD: { references: ANY, withTriples: "CCSD(T)" },
  RCCSD: { references: ["RHF", "ROHF"], withTriples: "RCCSD(T)" },
  BCCD: { references: ANY, withTriples: "BCCD(T)" },
} satisfies Record<string, { references: Kinds; withTriples?: string }>;

/** A method without its triples. */
export type Family = keyof typeof FAMILIES;

export function clusterMethod(name: string): {
  family: Family;
  triples: boolean;
  references: Kinds;
} {
  for (const [family, entry] of Object.entries(FAMILIES)) {
    const triples = "withTriples" in entry && entry.withTriples === name;
    if (triples || family === name)
      return { family: family as Family, triples, references: entry.references };
  }
  throw new RangeError(`${name} is not a coupled-cluster method.`);
}
