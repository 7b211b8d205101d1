import { useState, type ComponentProps } from "react";
import { renameJob } from "./actions";
import { LONGEST_NAME, nameOf, type KeptJob } from "./state";

interface Props extends ComponentProps<"input"> {
  readonly job: KeptJob;
  readonly onDone?: () => void;
}

/** Renames the job as it is typed, so that a reload loses none of it. Escape takes that back. */
export function NameField({ job, onDone, ...rest }: Props) {
  const [draft, setDraft] = useState<{ text: string; before: string }>();
  function finish() {
    setDraft(undefined);
    onDone?.();
  }
  return (
    <input
      {...rest}
      aria-label="Name of the job"
      maxLength={LONGEST_NAME}
      spellCheck={false}
      value={draft?.text ?? nameOf(job)}
      onChange={({ target }) => {
        setDraft({ text: target.value, before: draft?.before ?? job.name ?? "" });
        renameJob(job.id, target.value);
      }}
      onBlur={finish}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== "Escape") return;
        event.preventDefault();
        if (event.key === "Escape" && draft) renameJob(job.id, draft.before);
        finish();
      }}
    />
  );
}
