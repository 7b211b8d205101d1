/** What the result says of excited, ionised and electron-attached states. */

/** Electrons move between orbitals, which count from 1, as `orbitals` lists them. */
export interface Transition {
  /** One more than `to` in an ionisation, and one fewer in an attachment. */
  from: number[];
  to: number[];
  /** On an open shell: `a` or `b` for each orbital of `from`, and then of `to`. */
  spins?: string;
  /** Its share of the state, from 0 to 1. */
  weight: number;
}

/** Each list has an entry for each state, and for each member of a degenerate set. */
export interface States {
  /** eV above the state of the job, ascending. A bound extra electron has a negative one. */
  energies: number[];
  /** The irrep: `B1`, `Πu`, `T2`; `P°` for an atom; `?` for a mixture. */
  labels: string[];
  /** 2S + 1. Absent unless the reference is a restricted closed shell. */
  multiplicities?: number[];
  /** The heaviest first. */
  leading: Transition[][];
  /** The share, from 0 to 1, in which only one electron moves. Absent where no more can. */
  singles?: number[];
}

export interface Excitations extends States {
  /** Length gauge; 0 for a triplet. */
  oscillatorStrengths: number[];
  /** `CIS`, `TDHF`, `TDA` or `TDDFT`. This list and the three below come with those alone. */
  theories?: string[];
  velocityOscillatorStrengths?: number[];
  /** 10⁻⁴⁰ esu² cm², in the length gauge about the centre of mass. */
  rotatoryStrengths?: number[];
  /** These do not depend on the origin. */
  velocityRotatoryStrengths?: number[];
}

export interface StateResults {
  excitations?: Excitations;
  ionizations?: States;
  attachments?: States;
}
