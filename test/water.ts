/** Five lines of a job; further keys of the molecule may follow. */
export const WATER = `molecule:
  xyz: |
    O 0 0 0.1173
    H 0 0.7572 -0.4692
    H 0 -0.7572 -0.4692
`;

export const WATER_JOB = `${WATER}basis: STO-3G\n`;

/** PySCF 2.14, RHF, hartree. */
export const PYSCF_WATER_STO3G = -74.963023138;
