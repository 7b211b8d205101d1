// An edit of the molecule, made in the text of its job.
import { buildMolecule } from "../../chem/build-molecule";
import { distance } from "../../chem/geometry";
import { InputError } from "../../chem/input-error";
import { electronCount, type Molecule } from "../../chem/molecule";
import { toBohr } from "../../chem/units";
import type { ZMatrixVariables } from "../../chem/variables";
import { type Files, readFrom } from "../../languages/files";
import { readJob } from "../../languages/native/read-job";
import { parseJob } from "../job-document";
import { blockOf } from "../rewrite-molecule";
import { type Answer, answering, rewritten, sentences, stepsIn, stepsNameAtoms } from "./answer";
import { type Edit, editMolecule } from "./edit-molecule";
import { MOST_EDITED_ATOMS } from "./limits";

/** The job with a new value for the variable that stands for the chosen measure, if one does. */
function setVariable(text: string, { uses, units }: ZMatrixVariables, edit: Edit) {
  const chain = [edit.atoms.join(), edit.atoms.toReversed().join()];
  const use = uses.find(({ atoms }) => atoms && chain.includes(atoms.join()));
  const document = parseJob(text);
  const block = document && blockOf(document.job);
  if (edit.tool !== "set" || !use || !block) return undefined;
  const inUnits = use.kind === "distance" ? toBohr(1, "angstrom") / toBohr(1, units) : 1;
  const value = Number((use.sign * edit.value * inUnits).toFixed(6));
  // "r = 0.96" anywhere, or "r 0.96" alone. A name is letters and digits, so it needs no escape.
  const start = `(?:[^#!\\n]*[\\s;,])?${use.name} *= *| *${use.name}[ ,]+(?=\\S+ *(?:[#!].*)?$)`;
  const definition = new RegExp(`^(${start})[^\\s;,#!]+`, "im");
  if (!definition.test(String(block.node.value))) return undefined;
  block.node.value = String(block.node.value).replace(definition, `$1${value}`);
  const places = uses.filter(({ name }) => name === use.name).length;
  const also = places > 1 ? `, which the Z-matrix uses in ${places} places` : "";
  return { text: document.write(), note: `Set the variable ${use.name} to ${value}${also}.` };
}

/** `shown` may be the same atoms elsewhere, as after an optimisation. Then that is edited. */
function asShown(typed: Molecule, shown: Molecule): Molecule {
  const same =
    typed.atoms.length === shown.atoms.length &&
    typed.atoms.every((atom, i) => atom.atomicNumber === shown.atoms[i].atomicNumber);
  if (!same) throw new InputError("That was not the job's molecule. Choose the atoms again.");
  const atoms = typed.atoms.map((atom, i) => ({ ...atom, position: shown.atoms[i].position }));
  const moved = atoms.some((atom, i) => distance(atom.position, typed.atoms[i].position) > 1e-5);
  return moved ? { ...typed, atoms } : typed;
}

function spinNews(before: Molecule, { multiplicity }: Molecule): string | undefined {
  if (multiplicity === before.multiplicity) return undefined;
  return multiplicity === 1 ? "It is now a singlet." : "It is now a radical (a doublet).";
}

export const editJob = (text: string, files: Files, edit: Edit, shown?: Molecule) =>
  answering(async (): Promise<Answer> => {
    const { molecule: typed, zmatrix } = await readJob(text, { readFile: readFrom(files) });
    if (!typed) throw new InputError("The job has no sound molecule. Mend it, undo, or use Build.");
    if (typed.atoms.length > MOST_EDITED_ATOMS) {
      throw new InputError(`These tools take up to ${MOST_EDITED_ATOMS} atoms. Edit the text.`);
    }
    if (edit.atoms.some((i) => i >= typed.atoms.length)) {
      throw new InputError("The atoms have changed. Choose them again.");
    }
    const before = shown ? asShown(typed, shown) : typed;
    const scanned = zmatrix && /"variable":"([^"]*)"/i.exec(stepsIn(text))?.[1];
    const inPlace = zmatrix && (scanned || before === typed) && setVariable(text, zmatrix, edit);
    if (inPlace) return inPlace;
    if (scanned) {
      throw new InputError(
        `The scan needs the Z-matrix variable ${scanned}, and this edit would leave only ` +
          "coordinates. Set a measure that is a variable, or choose another task first.",
      );
    }

    const { atoms, origins, note } = await editMolecule(before, edit);
    if (!atoms) return { note };
    const { charge } = before;
    const sameElectrons = electronCount({ atoms, charge }) === electronCount(before);
    const multiplicity = sameElectrons ? before.multiplicity : undefined;
    const molecule = buildMolecule({ atoms, charge, multiplicity });
    const job = parseJob(text)?.job;
    return {
      text: rewritten(text, { molecule, origins }),
      note: sentences(
        note,
        spinNews(before, molecule),
        job && blockOf(job)?.form === "zmatrix" && "The Z-matrix became coordinates.",
        origins && stepsNameAtoms(text) && "Atoms were renumbered: check those in the steps.",
      ),
    };
  });
