// What the module exports. src/compute/contracts holds the same lists as TypeScript sees them.
export * from "./grids/index";
export * from "./integrals/index";
export * from "./linear-algebra/index";
export * from "./core-potentials/index";
export * from "./fitting/index";
export * from "./functionals/index";
export * from "./quadrature/index";
export * from "./tensors/index";
export * from "./transform/index";
export * from "./triples/index";
export * from "./determinants/index";
