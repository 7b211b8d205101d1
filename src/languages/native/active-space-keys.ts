// The keys of `activeSpace` and `states`.
import * as z from "zod/mini";
import { typed, wholeNumber, type Option, type Options } from "../../job/option";
import { MAX_STATES } from "../../methods/mcscf/settings";

const MOST = 1000;
const count = z.int().check(z.gte(0), z.lte(MOST));
const counts = (help: string) =>
  typed(z.array(count).check(z.minLength(2)), "a whole number for each part, as in [2, 4]", {
    help,
  });

export const RAS_KEYS = {
  orbitals: typed(z.tuple([count, count, count]), "three whole numbers, as in [2, 4, 2]", {
    help: "The orbitals in RAS1, RAS2 and RAS3.",
  }),
  holes: wholeNumber(0, MOST, { help: "The most electrons that may leave RAS1.", default: "2" }),
  particles: wholeNumber(0, MOST, {
    help: "The most electrons that may enter RAS3.",
    default: "2",
  }),
} satisfies Options;

export const GAS_KEYS = {
  orbitals: counts("The orbitals in each part."),
  minElectrons: counts("The fewest electrons in each part and all before it together."),
  maxElectrons: counts("The most electrons in each part and all before it together."),
} satisfies Options;

export const ACTIVE_SPACE_KEYS = {
  electrons: wholeNumber(0, MOST, {
    help: "The electrons that are spread over the active orbitals in every way.",
    default: "what a list of orbitals, `closed` or `character` implies",
  }),
  orbitals: {
    help:
      "A count takes the orbitals around the HOMO and LUMO. A list takes those with these numbers" +
      " in the SCF, from 1. A count for each irrep takes them by symmetry.",
    expects: "a count, a list such as [4, 5, 6, 9], or counts such as {a1: 2, b2: 2}",
  },
  closed: {
    help: "The orbitals of each irrep that stay doubly occupied, where `orbitals` goes by irrep.",
    expects: "counts such as {a1: 2, b1: 1}",
    default: "all occupied orbitals but the highest of the active irreps",
  },
  character: {
    help:
      "Takes the orbitals that most resemble these atomic ones (AVAS). An atom is an element or a" +
      " number, from 1. `2pz` is along the z axis of the input.",
    expects: "atomic orbitals, as in N 2p or [C 2pz, 3 1s]",
  },
  ras: {
    help: "Cuts the active orbitals, in order, into three parts with few holes in the first and few electrons in the last.",
    expects: "the keys below",
    keys: RAS_KEYS,
  },
  gas: {
    help: "Cuts the active orbitals, in order, into parts with limits on their electrons.",
    expects: "the keys below",
    keys: GAS_KEYS,
  },
} satisfies Options;

export const STATE_KEYS = {
  count: wholeNumber(1, MAX_STATES, {
    help: "How many states, from the lowest.",
    default: "one for each weight, else as many as `root` needs",
  }),
  irrep: typed(z.string(), "the name of an irrep, such as B1", {
    help: "Their symmetry, in the largest subgroup of D2h that the molecule has.",
    default: "any",
  }),
  multiplicity: wholeNumber(1, MOST, { help: "Their 2S + 1.", default: "that of the molecule" }),
  weights: typed(
    z.array(z.number().check(z.gte(0), z.lte(1e6))).check(z.minLength(1), z.maxLength(MAX_STATES)),
    "a number for each state, none negative, as in [1, 1, 2]",
    {
      help: "Their shares in the average that CASSCF makes least. They need not sum to 1.",
      default: "1 for each",
    },
  ),
  root: typed(
    z.union([z.int().check(z.gte(1), z.lte(MAX_STATES)), z.literal("average")]),
    "the number of a state, from 1, or average",
    {
      help: "The state whose energy, density and gradient are the job's.",
      default: "the first",
    },
  ),
} satisfies Options;

export const MULTIREFERENCE_KEYS = {
  activeSpace: {
    help: "The electrons and orbitals that CASCI and CASSCF treat in full.",
    expects: "the keys below",
    keys: ACTIVE_SPACE_KEYS,
  },
  states: {
    help: "The states of FCI, CASCI or CASSCF. A list of maps joins several irreps or spins.",
    expects: "a count, the keys below, or a list of maps of them",
    default: "1",
    keys: STATE_KEYS,
  },
} satisfies Record<string, Option>;
