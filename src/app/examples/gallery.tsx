import { LayoutGrid } from "lucide-react";
import { useState } from "react";
import { replaceText } from "../store/job";
import { showPane } from "../store/page";
import { run } from "../store/run";
import { viewStore } from "../store/view";
import { Button } from "../widgets/button";
import { Card, Cards } from "../widgets/cards";
import { Dialog } from "../widgets/dialog";
import { EXAMPLES, type Example } from "./examples";

function openExample({ text, opening, dipole = false }: Example): void {
  replaceText(text);
  viewStore.setState({ dipole, isovalues: {} });
  showPane("molecule");
  void run(opening);
}

export function Gallery() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={LayoutGrid} label="Examples" labelled="wide" onClick={() => setOpen(true)} />
      {open && (
        <Dialog
          title="Examples"
          hint="Each runs in seconds. Change it and run it again."
          size="large"
          onClose={() => setOpen(false)}
        >
          <Cards>
            {EXAMPLES.map((example) => (
              <Card
                key={example.title}
                title={example.title}
                note={example.uses}
                onChoose={() => {
                  setOpen(false);
                  openExample(example);
                }}
              >
                {example.lesson}
              </Card>
            ))}
          </Cards>
        </Dialog>
      )}
    </>
  );
}
