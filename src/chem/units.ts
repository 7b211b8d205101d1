// CODATA 2010: Mohr, Taylor and Newell, Rev. Mod. Phys. 84, 1527 (2012). PySCF has the same bohr,
// so a geometry typed in ångström has the same energy in both programs.
export const BOHR_IN_ANGSTROM = 0.52917721092;
export const HARTREE_IN_EV = 27.21138505;
export const HARTREE_IN_WAVENUMBERS = 219474.6313708;
export const KELVIN_IN_HARTREE = 3.1668114e-6;
export const DALTON_IN_ELECTRON_MASSES = 1 / 5.4857990946e-4;

const HARTREE_IN_JOULE = 4.35974434e-18;
const AVOGADRO = 6.02214129e23;
const DIPOLE_AU_IN_COULOMB_METRE = 8.47835326e-30;
const DALTON_IN_KG = 1.660538921e-27;
const BOHR_IN_METRE = BOHR_IN_ANGSTROM * 1e-10;

// Exact by definition.
const SPEED_OF_LIGHT = 299792458;
const DEBYE_IN_COULOMB_METRE = 1e-21 / SPEED_OF_LIGHT;
const CALORIE_IN_JOULE = 4.184;
const ATMOSPHERE_IN_PASCAL = 101325;

export const HARTREE_IN_KJ_PER_MOL = (HARTREE_IN_JOULE * AVOGADRO) / 1000;
export const HARTREE_IN_KCAL_PER_MOL = HARTREE_IN_KJ_PER_MOL / CALORIE_IN_JOULE;
export const DEBYE_PER_AU = DIPOLE_AU_IN_COULOMB_METRE / DEBYE_IN_COULOMB_METRE;
export const DEGREE_IN_RADIANS = Math.PI / 180;
export const ATMOSPHERE_IN_AU = (ATMOSPHERE_IN_PASCAL * BOHR_IN_METRE ** 3) / HARTREE_IN_JOULE;
export const WAVENUMBER_IN_GHZ = SPEED_OF_LIGHT / 1e7;

/** km/mol for |∂μ/∂Q|² = 1 e²/Da: N_A π e² / (12 π ε₀ c² Da), where e² / 4πε₀ is hartree · bohr. */
export const INFRARED_IN_KM_PER_MOL =
  (AVOGADRO * Math.PI * HARTREE_IN_JOULE * BOHR_IN_METRE) /
  (3000 * SPEED_OF_LIGHT ** 2 * DALTON_IN_KG);

const FINE_STRUCTURE =
  Math.sqrt((HARTREE_IN_JOULE * DALTON_IN_ELECTRON_MASSES) / DALTON_IN_KG) / SPEED_OF_LIGHT;

/** 10⁻⁴⁰ esu² cm² for a rotatory strength of one atomic unit; a debye is 10⁻¹⁸ esu cm. */
export const ROTATORY_IN_CGS = 1e4 * DEBYE_PER_AU ** 2 * FINE_STRUCTURE;

export type LengthUnit = "angstrom" | "bohr";

export const toBohr = (length: number, unit: LengthUnit): number =>
  unit === "bohr" ? length : length / BOHR_IN_ANGSTROM;
