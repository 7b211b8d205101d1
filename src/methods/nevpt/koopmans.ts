/**
 * The overlap ⟨Y′† Y⟩ and the Koopmans matrix ⟨Y′† [H, Y]⟩ of a product Y of active operators. These
 * are the matrices that the appendix of Angeli, Cimiraglia and Malrieu, J. Chem. Phys. 117, 9138
 * (2002), writes in densities. Here the operators are put in normal order as the program runs.
 */
import { square, type Matrix } from "../../math/matrix";
import {
  diagonalTensor,
  sum,
  term,
  tidy,
  toArray,
  type Tensor,
  type Term,
} from "../../math/tensor/index";
import type { Densities } from "./densities";

/** A state, with the one- and two-electron integrals of its Hamiltonian. */
export interface ActiveState extends Densities {
  readonly h: Tensor;
  readonly g: Tensor;
}

/** Rows and columns run over the orbitals of Y, in the order of the alphabet. */
export interface Koopmans {
  readonly overlap: Matrix;
  readonly hamiltonian: Matrix;
}

interface Operator {
  readonly orbital: string;
  readonly creates: boolean;
  readonly spin: string;
}

/** A factor, some tensors with their letters, and a product of operators. All spins are summed. */
interface Monomial {
  readonly factor: number;
  readonly tensors: readonly (readonly [string, Tensor])[];
  readonly operators: readonly Operator[];
}

/** "a†σ bτ" is a†_aσ a_bτ. */
const parse = (text: string): Operator[] =>
  text
    .split(" ")
    .map((word) => ({ orbital: word[0], creates: word[1] === "†", spin: word.slice(-1) }));

/** With orbitals of its own, and spins of its own where Y sums over them. */
const adjoint = (y: readonly Operator[]): Operator[] =>
  y.toReversed().map(({ orbital, creates, spin }) => ({
    orbital: "def"["abc".indexOf(orbital)],
    creates: !creates,
    spin: y.filter((other) => other.spin === spin).length > 1 ? `${spin}′` : spin,
  }));

/** [H, a†_sσ] = Σ h_sx a†_xσ + Σ (sx|yz) a†_xσ E_yz, or its adjoint, for each operator in turn. */
const commutator = ({ h, g }: ActiveState, y: readonly Operator[]): Monomial[] =>
  y.flatMap((operator, k): Monomial[] => {
    const { orbital, creates } = operator;
    const moved = { ...operator, orbital: "x" };
    const pair = parse("y†ρ zρ");
    const factor = creates ? 1 : -1;
    const three = creates ? [moved, ...pair] : [...pair, moved];
    return [
      { factor, tensors: [[`${orbital}x`, h]], operators: y.with(k, moved) },
      { factor, tensors: [[`${orbital}xyz`, g]], operators: y.toSpliced(k, 1, ...three) },
    ];
  });

/** By a_pσ a†_qτ = δ_pq δ_στ - a†_qτ a_pσ. */
function normalOrder(monomial: Monomial, delta: Tensor): Monomial[] {
  const { factor, tensors, operators } = monomial;
  const k = operators.findIndex(({ creates }, at) => !creates && operators[at + 1]?.creates);
  if (k < 0) return [monomial];
  const [p, q] = operators.slice(k);
  const contracted: Monomial = {
    factor: p.spin === q.spin ? 2 * factor : factor,
    tensors: [...tensors, [p.orbital + q.orbital, delta]],
    operators: operators
      .toSpliced(k, 2)
      .map((other) => (other.spin === q.spin ? { ...other, spin: p.spin } : other)),
  };
  const swapped = { factor: -factor, tensors, operators: operators.toSpliced(k, 2, q, p) };
  return [contracted, swapped].flatMap((one) => normalOrder(one, delta));
}

/** The expectation value of a monomial in normal order. */
function expectation({ byRank, contracted }: Densities, monomial: Monomial): Term {
  const { factor, tensors, operators } = monomial;
  const rank = operators.length / 2;
  const [creators, annihilators] = [operators.slice(0, rank), operators.slice(rank).reverse()];
  const partners = creators.map(({ spin }) => annihilators.findIndex((one) => one.spin === spin));
  const swaps = partners.flatMap((p, k) => partners.slice(k).filter((q) => q < p)).length;
  const pairs = creators.map(({ orbital }, k) => orbital + annihilators[partners[k]].orbital);
  const letters = (list: string[], sides = [0, 1]): string =>
    sides.flatMap((side) => list.map((pair) => pair[side])).join("");
  const product = (all: Monomial["tensors"]): Term =>
    term(
      (-1) ** swaps * factor,
      all.map(([indices]) => indices).join(),
      ...all.map(([, tensor]) => tensor),
    );
  if (rank === 0) return product(tensors);
  if (rank < 4) return product([...tensors, [letters(pairs), byRank[rank - 1]]]);
  // Four particles meet only (sx|yz), and φ holds that sum, with s in the place of x.
  const moved = pairs.find((pair) => pair.includes("x"))!;
  const rest = pairs.filter((pair) => pair !== moved && pair !== "yz");
  const indices = letters([moved, ...rest], moved[1] === "x" ? [0, 1] : [1, 0]);
  return product([[indices.replace("x", tensors[0][0][0]), contracted]]);
}

/** Y has the orbitals a, b and c. A spin that it holds once is summed with the same one of Y′. */
export function koopmansOf(state: ActiveState, text: string): Koopmans {
  const y = parse(text);
  const indices = "def".slice(0, y.length) + "abc".slice(0, y.length);
  const matrixOf = (kets: readonly Monomial[]): Matrix =>
    tidy(() => {
      const delta = diagonalTensor(state.h.spaces[0]);
      const terms = kets
        .map((ket) => ({ ...ket, operators: [...adjoint(y), ...ket.operators] }))
        .flatMap((monomial) => normalOrder(monomial, delta))
        .map((monomial) => expectation(state, monomial));
      return square(toArray(sum(indices, ...terms)));
    });
  return {
    overlap: matrixOf([{ factor: 1, tensors: [], operators: y }]),
    hamiltonian: matrixOf(commutator(state, y)),
  };
}
