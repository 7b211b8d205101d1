export const SCF_DEFAULTS = { maxIterations: 200, convergence: 1e-7 };
