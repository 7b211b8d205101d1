import { Download } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { Molecule } from "../../../chem/molecule";
import type { Result } from "../../../job/result";
import { save } from "../../files";
import { useRun } from "../../store/hooks";
import { setPlaying } from "../../store/motion";
import { viewStore } from "../../store/view";
import { speciesOf, useSettings } from "../../vibrations/settings";
import { Button } from "../../widgets/button";
import { causeOf } from "../../workers/connection";
import { fileStem } from "../../wording";
import { Choice } from "../choice";
import { animate, ANIMATION_SIZE, modeName } from "./animation";

interface Made {
  readonly wish: object;
  readonly gif?: Blob;
  readonly url?: string;
  readonly failure?: string;
}

function Animation({ result, molecule }: { result: Result; molecule: Molecule }) {
  const { isotopologue } = useSettings();
  const modes = useMemo(() => {
    const { modes, frequencies, labels } = speciesOf(result)[isotopologue];
    return modes.map((vectors, index) => {
      return { index, vectors, frequency: frequencies[index], label: labels[index] };
    });
  }, [result, isotopologue]);
  const [wish, setWish] = useState(() => {
    const { mode, labels } = viewStore.getState();
    return { index: mode?.index ?? 0, labels, arrows: true };
  });
  const [made, setMade] = useState<Made>();

  useEffect(() => {
    const stop = new AbortController();
    const asOnScreen = wish.index === viewStore.getState().mode?.index;
    animate(molecule, modes[wish.index], { ...wish, asOnScreen }, stop.signal).then(
      (gif) => stop.signal.aborted || setMade({ wish, gif, url: URL.createObjectURL(gif) }),
      (error: unknown) => stop.signal.aborted || setMade({ wish, failure: causeOf(error) }),
    );
    return () => stop.abort();
  }, [molecule, modes, wish]);
  // The molecule behind the dialog would take the processor.
  useEffect(() => {
    if (!viewStore.getState().playing) return;
    setPlaying(false);
    return () => setPlaying(true);
  }, []);
  useEffect(() => () => URL.revokeObjectURL(made?.url ?? ""), [made]);

  const { gif, failure }: Partial<Made> = made?.wish === wish ? made : {};
  const option = (key: "labels" | "arrows") => ({
    checked: wish[key],
    onChange: (wanted: boolean) => setWish({ ...wish, [key]: wanted }),
  });
  return (
    <>
      <div className="share-actions">
        <select
          className="field"
          aria-label="Mode"
          value={wish.index}
          onChange={({ target }) => setWish({ ...wish, index: target.selectedIndex })}
        >
          {modes.map((mode) => (
            <option key={mode.index} value={mode.index}>
              {modeName(mode)}
            </option>
          ))}
        </select>
        <Choice label="Arrows" {...option("arrows")} />
        <Choice label="Labels" {...option("labels")} />
      </div>
      <div className="share-preview" aria-busy={!gif}>
        {made?.url && <img src={made.url} alt={modeName(modes[wish.index])} {...ANIMATION_SIZE} />}
      </div>
      <div className="share-actions">
        <Button
          className="primary"
          icon={Download}
          label="Save as GIF"
          labelled="always"
          disabled={!gif}
          onClick={() => gif && save(`${fileStem(result.title)}-mode-${wish.index + 1}.gif`, gif)}
        />
        <span role="status">
          {gif ? `${Math.ceil(gif.size / 1000)} kB` : (failure ?? "Drawing…")}
        </span>
      </div>
    </>
  );
}

export function AnimationPanel() {
  const { result, wavefunction } = useRun((state) => state.outcome) ?? {};
  if (result?.vibrations?.modes.length && wavefunction) {
    return <Animation key={result.energy} result={result} molecule={wavefunction.molecule} />;
  }
  return (
    <p>
      A vibration can be saved as an animated picture. This job has none yet: add{" "}
      <code>run: [optimize, frequencies]</code> to it, and run it.
    </p>
  );
}
