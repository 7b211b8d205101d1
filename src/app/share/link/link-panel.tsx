import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { useStore } from "zustand";
import { lessonStore } from "../../lessons/store";
import { useJob, useRun } from "../../store/hooks";
import { Button } from "../../widgets/button";
import { causeOf } from "../../workers/connection";
import { titleOf } from "../../wording";
import { Choice } from "../choice";
import { hasView, iframeFor, makeLink, namedFiles, type Parts } from "./make";

/** Some chat programs take no longer message. */
const SAFE_LENGTH = 2000;

function Copyable({ label, text }: { label: string; text: string }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const [tried, setTried] = useState<{ text: string; copied: boolean }>();
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setTried({ text, copied: true });
    } catch {
      area.current?.select();
      setTried({ text, copied: false });
    }
  }
  const copied = tried?.text === text ? tried.copied : undefined;
  const word = copied ? "Copied" : "It is selected: copy it with the keyboard or the menu.";
  return (
    <>
      <textarea
        ref={area}
        className="field"
        aria-label={label}
        value={text}
        rows={4}
        readOnly
        onFocus={({ target }) => target.select()}
      />
      <div className="share-actions">
        <Button
          className="primary"
          icon={copied ? Check : Copy}
          label={`Copy the ${label.toLowerCase()}`}
          labelled="always"
          data-autofocus
          onClick={() => void copy()}
        />
        <span role="status">
          {copied === undefined ? `${text.length.toLocaleString("en")} characters` : word}
        </span>
      </div>
    </>
  );
}

function Made({ parts, embed, title }: { parts: Parts; embed: boolean; title: string }) {
  let link;
  try {
    link = makeLink(parts, embed);
  } catch (error) {
    return <p role="alert">{causeOf(error)}.</p>;
  }
  const local = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  return (
    <>
      <Copyable label={embed ? "Code" : "Link"} text={embed ? iframeFor(link, title) : link} />
      {!embed && link.length > SAFE_LENGTH && (
        <p className="share-note">
          Some chat programs cut a link this long. Send it by mail, or put it on a course page.
        </p>
      )}
      {local && (
        <p className="share-note">
          This address is that of your own computer. For others to open the link, make it on a copy
          of Tabinitio that is on the web.
        </p>
      )}
    </>
  );
}

export function LinkPanel({ embed }: { embed: boolean }) {
  const lesson = useStore(lessonStore, ({ open }) => open?.lesson.title);
  const title = useJob(({ text }) => titleOf(text));
  // A job that ends while this is open gives the link its view.
  useRun((state) => state.outcome);
  const [parts, setParts] = useState<Parts>({ job: !lesson, view: true, lesson: Boolean(lesson) });
  const choice = (part: keyof Parts, possible = true) => ({
    checked: parts[part] && possible,
    disabled: !possible,
    onChange: (wanted: boolean) => setParts({ ...parts, [part]: wanted }),
  });
  const names = [title, ...namedFiles().map(([name]) => name)];
  return (
    <>
      <p>
        {embed
          ? "Paste this code into a course page. Readers can turn the molecule, change the job and run it there, on one core."
          : "The link itself holds everything, and the reader's device computes the results. A job of more than a few seconds asks first."}
      </p>
      <div role="group" aria-label="What to include">
        {lesson && (
          <Choice label="The lesson" note={`${lesson}; no answers`} {...choice("lesson")} />
        )}
        <Choice
          label="The job"
          note={names.filter(Boolean).join(", ")}
          {...choice("job")}
          disabled={!lesson}
        />
        <Choice
          label="The view"
          note={hasView() ? "surface or mode, camera and tab" : "once the job has been run"}
          {...choice("view", parts.job && hasView())}
        />
      </div>
      {parts.job || parts.lesson ? (
        <Made {...{ parts, embed }} title={(parts.lesson ? lesson : title) ?? "Tabinitio"} />
      ) : (
        <p className="share-note">Choose the lesson, the job, or both.</p>
      )}
    </>
  );
}
