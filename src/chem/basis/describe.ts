const ZETA: Readonly<Record<string, string>> = {
  S: "split-valence",
  D: "double-zeta",
  T: "triple-zeta",
  Q: "quadruple-zeta",
  5: "quintuple-zeta",
  6: "sextuple-zeta",
};

const zeta = (name: string, pattern: RegExp): string => ZETA[pattern.exec(name)?.[1] ?? "S"];

function family(name: string): string {
  if (name.startsWith("STO")) return `Minimal: ${name[4]} Gaussians imitate each Slater orbital`;
  if (name.startsWith("def2")) return `Karlsruhe ${zeta(name, /-([STQ])/)}, polarised`;
  if (name.includes("cc-")) return `Correlation-consistent ${zeta(name, /V\(?(.)/)}, polarised`;
  if (name === "LANL2DZ") return "Los Alamos double-zeta";
  return name.startsWith("6-311") ? "Pople triple-split valence" : "Pople split-valence";
}

const TRAITS: readonly (readonly [RegExp, string])[] = [
  [/^(STO|3-21).*\*$/, "d functions on Na to Ar"],
  [/^6.*G(\*|\(\ddf?\))$/, "polarisation on all atoms but H"],
  [/G(\*\*|\(.*,.*\))$/, "polarisation on all atoms"],
  [/\d\+G/, "diffuse functions on all atoms but H"],
  [/\+\+|^aug|PD$/, "diffuse functions"],
  [/^d-aug/, "two sets of diffuse functions"],
  [/CV/, "functions for core correlation"],
  [/\+d/, "a tight d function on Al to Ar"],
  [/\(P\)/, "no p functions on H"],
  [/-DK$/, "contractions for the Douglas-Kroll Hamiltonian"],
  [/^def2/, "core potentials from Rb on"],
  [/^LANL/, "core potentials from Na on"],
];

/** One sentence on an orbital set of the catalog, told from its name. */
export function describeBasis(name: string): string {
  const traits = TRAITS.filter(([pattern]) => pattern.test(name)).map(([, trait]) => trait);
  return `${family(name)}${traits.length > 0 ? ", with " : ""}${traits.join(" and ")}.`;
}
