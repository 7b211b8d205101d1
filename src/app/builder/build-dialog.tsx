import { useState } from "react";
import { openText } from "../open-files";
import { Dialog } from "../widgets/dialog";
import { Tabs } from "../widgets/tabs";
import { useDownload } from "../widgets/use-download";
import "./build-dialog.css";
import { LibrarySearch } from "./library-search";
import { type BuildTab, closeBuilder, builderStore, openBuilder } from "./store";
import { useAction } from "./use-action";

const TABS = { library: "Library", sketch: "Sketch", paste: "Paste" };

const loadSketcher = () => import("./sketcher");

function Paste() {
  const [text, setText] = useState("");
  const { act, busy, refusal } = useAction();
  async function use() {
    const why = await openText(text);
    if (!why && builderStore.getState().tab === "paste") closeBuilder();
    return why;
  }
  return (
    <>
      <textarea
        className="field"
        aria-label="Text to paste"
        placeholder={
          "XYZ, a Z-matrix, a MOL file, a SMILES or a whole job:\n\nO 0 0 0\nH 0 0.76 0.59\nH 0 -0.76 0.59"
        }
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="build-foot">
        <p role="status" className={refusal && "refusal"}>
          {refusal ?? "Coordinates are used as they are: no hydrogens are added."}
        </p>
        <button
          type="button"
          className="button primary"
          disabled={text.trim() === ""}
          onClick={() => act(use)}
        >
          {busy ? "Reading…" : "Use this text"}
        </button>
      </div>
    </>
  );
}

export function BuildDialog({ tab, onClose }: { tab: BuildTab; onClose: () => void }) {
  const { module, failed } = useDownload(loadSketcher, tab === "sketch");
  return (
    <Dialog title="Build a molecule" className="build-dialog" onClose={onClose}>
      <Tabs label="Ways to build" tabs={TABS} current={tab} onChoose={openBuilder} />
      <div id={tab} role="tabpanel" aria-label={TABS[tab]}>
        {tab === "library" && <LibrarySearch />}
        {tab === "paste" && <Paste />}
        {tab === "sketch" && module && <module.Sketcher />}
        {tab === "sketch" && !module && (
          <p role="status">
            {failed
              ? "The sketcher could not be downloaded. Check the connection and reload."
              : "Loading the sketcher…"}
          </p>
        )}
      </div>
    </Dialog>
  );
}
