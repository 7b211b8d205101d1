import type { AnalysisResults } from "./analysis-results";
import type { CorrelationResult } from "./correlation-results";
import type { InteractionResults } from "./interaction-results";
import type { ResponseResults } from "./response-results";
import type { StateResults } from "./state-results";
import type {
  DynamicsResult,
  IrcResult,
  OptimizationResult,
  ScanResult,
  SurfaceProgress,
} from "./surface-results";
import type { SurroundingsResults } from "./surroundings-results";
import type { VibrationalResults } from "./vibration-results";

export const SCHEMA_VERSION = 1;

/** A fault or a doubt, with its 1-based place in the job file where it has one. */
export interface Problem {
  message: string;
  line?: number;
  column?: number;
}

export interface MoleculeResult {
  symbols: string[];
  /** Ångström, in the frame of the input. */
  coordinates: number[][];
  /** `C2v`, `Td`, `Dinfh`, `Cinfv`; `Kh` for an atom. */
  pointGroup: string;
  ghosts: boolean[];
  /** Dalton. */
  masses: number[];
  formula: string;
  charge: number;
  multiplicity: number;
  /** Those in the calculation: the ones that core potentials replace are not counted. */
  electrons: number;
  /** For each atom, where any has a core potential. */
  coreElectrons?: number[];
}

export interface OrbitalsResult {
  energies: number[];
  /** 0, 1 or 2 for restricted orbitals, which are listed once, as `alpha`; else 0 or 1. */
  occupations: number[];
  /** `1b1`, `1t2`, `1e1g`, `1πu`. */
  labels: string[];
}

export interface ScfIteration {
  iteration: number;
  energy: number;
  /** The largest element of the orbital gradient. */
  gradient: number;
  solver: "DIIS" | "Newton";
}

export interface ScfResult {
  reference: "RHF" | "UHF" | "ROHF" | "RKS" | "UKS" | "ROKS";
  iterations: ScfIteration[];
  spinSquared: number;
  /** Lowest eigenvalues of the orbital Hessian; absent when the check was skipped. */
  stability?: { stable: boolean; internal?: number; unrestricted?: number };
}

/** A headline number, for tables and comparisons. */
export interface Quantity {
  what: string;
  method?: string;
  /** Of a mode or a state, from 1. */
  index?: number;
  spin?: "singlet" | "triplet";
  /** Of a rotatory strength. */
  gauge?: "common-origin" | "velocity";
  /** 1 is the molecule as given. */
  isotopologue?: number;
  /** The frequency of the light, in hartree; 0 if static. */
  omega?: number;
  /** Kelvin and atmospheres. */
  temperature?: number;
  pressure?: number;
  value: number;
  unit: string;
}

/** The last state of a job. Atomic units unless stated; vectors in the frame of the input. */
export interface Result
  extends
    VibrationalResults,
    AnalysisResults,
    InteractionResults,
    StateResults,
    ResponseResults,
    SurroundingsResults {
  schemaVersion: number;
  status: "ok" | "error";
  warnings: string[];
  error?: Problem;
  title?: string;
  method?: string;
  molecule?: MoleculeResult;
  basis?: { name: string; size: number; functions: "spherical" | "cartesian" | "mixed" };
  /** The applied electric field, if any. */
  field?: number[];
  /** What a density functional is made of, and the grid on which it was integrated. */
  functional?: {
    parts: Record<string, number>;
    exactExchange: number;
    longRangeExchange?: number;
    omega?: number;
    grid: string;
  };
  /** The auxiliary set with which J and K were fitted. */
  densityFitting?: { scf: string; size: number };
  energy?: number;
  /**
   * `scf` includes `dispersion`. A correlated method adds the total energies met on its way, in
   * order, under lower-case names: `mp2`, `ccsd`, `ccsd(t)`.
   */
  energies?: { scf: number; nuclearRepulsion: number; dispersion?: number } & {
    [method: string]: number | undefined;
  };
  correlation?: CorrelationResult;
  scf?: ScfResult;
  orbitals?: { alpha: OrbitalsResult; beta?: OrbitalsResult };
  /**
   * About the centre of mass, pointing from negative to positive charge. This and the four below
   * are of the job's own method, and absent where its density was not computed.
   */
  dipole?: number[];
  /** Traceless, ½ Σ q (3 r r − r² 1), about the centre of mass. */
  quadrupole?: number[][];
  /** `esp` after the step `espCharges`. */
  charges?: { mulliken: number[]; lowdin: number[]; esp?: number[] };
  /** Open shells only. */
  spinPopulations?: { mulliken: number[]; lowdin: number[] };
  /** Atoms × atoms. */
  bondOrders?: { mayer: number[][] };
  /** Atoms × 3. */
  gradient?: number[][];
  optimization?: OptimizationResult;
  scan?: ScanResult;
  irc?: IrcResult;
  dynamics?: DynamicsResult;
  quantities: Quantity[];
  /** What the run took; `wasmBytes` is the size of the wasm memory at its end. */
  resources?: { seconds: number; threads: number; wasmBytes: number };
}

/** What a running job tells its caller. */
export type Progress =
  | SurfaceProgress
  | { kind: "stage"; name: string }
  | { kind: "log"; text: string }
  | ({ kind: "scf" } & ScfIteration);
