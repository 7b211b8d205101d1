import { LayoutGrid, X } from "lucide-react";
import { useRef } from "react";
import { replaceText } from "../store/job";
import { showPane } from "../store/page";
import { run } from "../store/run";
import { viewStore } from "../store/view";
import { Button } from "../widgets/button";
import { EXAMPLES, type Example } from "./examples";
import "./gallery.css";

function openExample({ text, opening, dipole = false }: Example): void {
  replaceText(text);
  viewStore.setState({ dipole, isovalues: {} });
  showPane("molecule");
  void run(opening);
}

export function Gallery() {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = () => dialog.current?.close();
  return (
    <>
      <Button
        icon={LayoutGrid}
        label="Examples"
        labelled="wide"
        onClick={() => dialog.current?.showModal()}
      />
      <dialog
        ref={dialog}
        className="gallery"
        aria-labelledby="gallery-title"
        onClick={(event) => event.target === dialog.current && close()}
      >
        <header>
          <h2 id="gallery-title">Examples</h2>
          <p>Each runs in seconds. Change it and run it again.</p>
          <Button icon={X} label="Close" onClick={close} />
        </header>
        <ul>
          {EXAMPLES.map((example) => (
            <li key={example.title}>
              <button
                type="button"
                onClick={() => {
                  close();
                  openExample(example);
                }}
              >
                <strong>{example.title}</strong>
                <span>{example.lesson}</span>
                <small>{example.uses}</small>
              </button>
            </li>
          ))}
        </ul>
      </dialog>
    </>
  );
}
