/** The methods that go beyond the mean field. No equation is loaded from here. */

export interface CorrelatedMethod {
  readonly help: string;
  readonly solver: "mp2" | "cluster" | "multireference";
  /** It gives its density. That comes unasked with up to this many basis functions. */
  readonly densityUpTo?: number;
  /** Where that is not so, gradients are differences of energies. */
  readonly analyticGradient?: boolean;
  /** It adds NEVPT2 to CASSCF. */
  readonly perturbative?: boolean;
}

const mp2 = (help: string): CorrelatedMethod => ({
  help,
  solver: "mp2",
  densityUpTo: 120,
  analyticGradient: true,
});
const cluster = (help: string): CorrelatedMethod => ({ help, solver: "cluster" });
const multireference = (help: string): CorrelatedMethod => ({
  help,
  solver: "multireference",
  densityUpTo: Infinity,
});
const nevpt = (help: string): CorrelatedMethod => ({
  help,
  solver: "multireference",
  perturbative: true,
});

const METHODS = {
  MP2: mp2("Second-order Møller-Plesset theory: the cheapest way to correlation and dispersion."),
  "SCS-MP2": mp2("MP2 with 6/5 of its opposite-spin part and 1/3 of its same-spin part."),
  B2PLYP: mp2(
    "A double hybrid: B88 with 0.53 of exact exchange, LYP with 0.27 of MP2 correlation.",
  ),
  MP3: cluster("Third-order Møller-Plesset theory."),
  "MP4(SDQ)": cluster("Fourth-order Møller-Plesset theory without triples."),
  MP4: cluster("Full fourth-order Møller-Plesset theory."),
  CISD: cluster("Configuration interaction with singles and doubles, and Davidson's correction."),
  "CEPA(0)": cluster("The coupled electron-pair approximation with no shift."),
  "CEPA(1)": cluster("The coupled electron-pair approximation, version 1."),
  "CEPA(2)": cluster("The coupled electron-pair approximation, version 2."),
  "CEPA(3)": cluster("The coupled electron-pair approximation, version 3."),
  QCISD: cluster("Quadratic configuration interaction with singles and doubles."),
  "QCISD(T)": cluster("QCISD with perturbative triples."),
  CC2: cluster("Coupled cluster with doubles to first order."),
  CCD: cluster("Coupled cluster with doubles."),
  CCSD: {
    ...cluster("Coupled cluster with singles and doubles. It is exact for two electrons."),
    densityUpTo: 60,
    analyticGradient: true,
  },
  "CCSD(T)": cluster("CCSD with perturbative triples: the standard for accuracy near equilibrium."),
  RCCSD: cluster("Spin-restricted CCSD on ROHF orbitals. For a closed shell it is CCSD."),
  "RCCSD(T)": cluster("RCCSD with perturbative triples."),
  BCCD: cluster("Coupled-cluster doubles in Brueckner orbitals, in which the singles vanish."),
  "BCCD(T)": cluster("BCCD with perturbative triples."),
  FCI: multireference(
    "Full configuration interaction: exact in the basis set, for tiny molecules.",
  ),
  CASCI: multireference("Full configuration interaction in an `activeSpace` of SCF orbitals."),
  CASSCF: {
    ...multireference("CASCI with the orbitals optimised, for broken bonds and near degeneracy."),
    analyticGradient: true,
  },
  NEVPT2: nevpt("CASSCF with the rest of the correlation to second order, strongly contracted."),
  "PC-NEVPT2": nevpt("Partially contracted NEVPT2: more flexible, and dearer in a large space."),
} satisfies Record<string, CorrelatedMethod>;

export const CORRELATED_METHODS: Readonly<Record<string, CorrelatedMethod>> = METHODS;

const ALIASES: Record<string, keyof typeof METHODS> = {
  "MP4(SDTQ)": "MP4",
  "Full CI": "FCI",
  MCSCF: "CASSCF",
  "SC-NEVPT2": "NEVPT2",
  BD: "BCCD",
  "BD(T)": "BCCD(T)",
};

const plain = (name: string): string => name.toLowerCase().replace(/[\s()_‐–-]/g, "");

const SPELLINGS = new Map([
  ...Object.keys(METHODS).map((name) => [plain(name), name] as const),
  ...Object.entries(ALIASES).map(([alias, name]) => [plain(alias), name] as const),
]);

/** CCSDT is another method than CCSD(T), so there the brackets count. */
export const correlatedName = (typed: string): string | undefined =>
  /d\W?t$/i.test(typed) ? undefined : SPELLINGS.get(plain(typed));
