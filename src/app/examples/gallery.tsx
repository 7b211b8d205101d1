import { LayoutGrid } from "lucide-react";
import { useState } from "react";
import { showPane } from "../store/page";
import { run } from "../store/run";
import { viewStore } from "../store/view";
import { Button } from "../widgets/button";
import { Card, Cards } from "../widgets/cards";
import { Dialog } from "../widgets/dialog";
import { startJob } from "../workspace/start";
import { EXAMPLES, type Example } from "./examples";

async function openExample({ text, opening, dipole = false }: Example): Promise<void> {
  await startJob({ text, example: true });
  viewStore.setState({ dipole, isovalues: {} });
  showPane("molecule");
  await run(opening);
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
                  void openExample(example);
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
