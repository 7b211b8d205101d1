import { Download, RotateCw } from "lucide-react";
import { notify } from "../store/page";
import { Button } from "../widgets/button";
import { useWorkspace } from "./hooks";
import { storage } from "./open";
import { exportWorkspace } from "./transfer";

/** Why changes are not being saved, with the way out. */
export function Trouble() {
  const trouble = useWorkspace((state) => state.trouble);
  if (!trouble) return null;
  return (
    <p className="strip caution trouble" role="status" aria-label="Storage">
      <span>{trouble}</span>
      <Button
        icon={Download}
        label="Save all as a file"
        labelled="always"
        onClick={() => void exportWorkspace().then(notify)}
      />
      {storage.sync && (
        <Button
          icon={RotateCw}
          label="Try again"
          labelled="always"
          onClick={() => void storage.sync?.()}
        />
      )}
    </p>
  );
}
