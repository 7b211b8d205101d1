/** The help of each method. */
export const METHODS = {
  HF: "Hartree-Fock: restricted for a closed shell, unrestricted for an open one.",
  RHF: "Restricted Hartree-Fock, for closed shells: each orbital holds a pair of electrons.",
  UHF: "Unrestricted Hartree-Fock: each spin has its own orbitals.",
  ROHF: "Restricted open-shell Hartree-Fock: one set of orbitals, and a pure spin state.",
};

/** Known by name, so that they get a better answer than "unknown". */
export const PLANNED_METHODS = `
  B3LYP B3LYP5 PBE PBE0 BLYP BP86 PW91 B3PW91 SVWN SVWN5 LDA KT3 BHandHLYP TPSS TPSSh r2SCAN M06-L
  M06-2X CAM-B3LYP wB97X B2PLYP DFT MP2 SCS-MP2 MP3 MP4 CCSD CCSD(T) CCD CC2 BCCD CISD QCISD
  QCISD(T) EOM-CCSD FCI CASCI CASSCF NEVPT2 SAPT0 VMC DMC`
  .trim()
  .split(/\s+/);

export interface Method {
  /** As the result gives it. */
  readonly name: string;
  /** As `quantities` give it. */
  readonly family: "HF" | "DFT";
  /** Set where the name says so, as UHF does. */
  readonly restricted?: boolean;
}

/** The method that a name stands for, in any letter case. */
export function findMethod(name: string): Method | undefined {
  const known = Object.keys(METHODS).find((one) => one === name.toUpperCase());
  if (!known) return undefined;
  return { name: "HF", family: "HF", ...(known !== "HF" && { restricted: known !== "UHF" }) };
}
