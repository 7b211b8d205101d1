import { GraduationCap } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { embedded } from "../share/store";
import { notify } from "../store/page";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import { lastLessonId, lessonStore } from "./store";

const loadParts = () =>
  import("./parts").catch((error: unknown) => {
    notify("The lessons could not be downloaded. Check the connection and reload.");
    throw error;
  });

export function LessonsButton() {
  const [open, setOpen] = useState(false);
  const { module: parts } = useDownload(loadParts, open);
  return (
    <>
      <Button icon={GraduationCap} label="Lessons" labelled="wide" onClick={() => setOpen(true)} />
      {open && parts && <parts.Shelf onClose={() => setOpen(false)} />}
    </>
  );
}

export function LessonPane() {
  const open = useStore(lessonStore, (state) => state.open);
  const refused = useStore(lessonStore, (state) => state.refused);
  // A course page that embeds a molecule does not want the reader's last lesson beside it.
  const [last] = useState(() => !embedded && lastLessonId());
  const { module: parts } = useDownload(loadParts, Boolean(open ?? refused ?? last));
  useEffect(() => {
    if (last && !lessonStore.getState().open) parts?.reopen(last);
  }, [parts, last]);
  return (
    <>
      {open && (
        <section id="lesson" className="lesson-pane" aria-label="Lesson">
          {parts && <parts.LessonView key={open.id} open={open} />}
        </section>
      )}
      {refused && parts && <parts.Refusal {...refused} />}
    </>
  );
}
