// News under the header: a job that waits, a link that did not open, and a reason to reload.
import { CloudCheck, Play, RefreshCw, X } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { useJob, useRun } from "../store/hooks";
import { sameJob } from "../store/job";
import { activityStore, run } from "../store/run";
import { Button } from "../widgets/button";
import { count } from "../wording";
import { workspaceSaved } from "../workspace/start";
import { reloadIntoNewest } from "./offline/keep-site";
import { shareStore, type HeldJob } from "./store";
import "./share.css";

interface BannerProps {
  readonly about: "held" | "refusal" | "reloadFor";
  readonly text: string;
  readonly children?: ReactNode;
}

function Banner({ about, text, children }: BannerProps) {
  const fault = about === "refusal";
  return (
    <aside className={`strip banner ${fault ? "caution" : ""}`} aria-label={BANNER_NAMES[about]}>
      <span role={fault ? "alert" : "status"}>{text}</span>
      {children}
      <Button
        icon={X}
        label="Dismiss"
        onClick={() => shareStore.setState({ [about]: undefined })}
      />
    </aside>
  );
}

const BANNER_NAMES = { held: "Shared job", refusal: "Link not opened", reloadFor: "Reload" };

function roughly(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400
    ? `${Math.round(seconds / 60)} min`
    : count(Math.round(seconds / 3600), "hour");
}

function whyHeld({ seconds, overran }: HeldJob): string {
  if (!seconds) return "The job of this link has not been run: its time could not be estimated.";
  return overran
    ? `The job of this link was stopped after ${seconds} s, which is longer than was expected.`
    : `The job of this link has not been run. It takes about ${roughly(seconds)} on this device.`;
}

function Held({ held }: { held: HeldJob }) {
  const open = useJob((job) => sameJob(job, held.job));
  const running = useRun((state) => state.status === "running");
  useEffect(() => {
    if (open && running) shareStore.setState({ held: undefined });
  }, [open, running]);
  if (!open) return null;
  return (
    <Banner about="held" text={whyHeld(held)}>
      <Button icon={Play} label="Run it" labelled="always" onClick={() => void run()} />
    </Banner>
  );
}

const REASONS = {
  update: "A new version of Tabinitio is ready.",
  threads: "After a reload, jobs will use all the cores of this device.",
};

function Reload({ reason }: { reason: keyof typeof REASONS }) {
  const busy = useStore(activityStore, ({ stages }) => stages.size > 0);
  const [asked, setAsked] = useState(false);
  async function reload() {
    setAsked(true);
    // If something could not be saved, the workspace asks before the page goes.
    await workspaceSaved();
    await reloadIntoNewest();
    setAsked(false);
  }
  const text = `${REASONS[reason]}${busy ? " It can wait until your jobs have finished." : ""}`;
  return (
    <Banner about="reloadFor" text={text}>
      <Button
        icon={RefreshCw}
        label="Reload"
        labelled="always"
        disabled={busy || asked}
        onClick={() => void reload()}
      />
    </Banner>
  );
}

export function Banners() {
  const { held, refusal, reloadFor } = useStore(shareStore);
  return (
    <>
      {refusal && <Banner about="refusal" text={`${refusal} Your jobs are as they were.`} />}
      {held && <Held held={held} />}
      {reloadFor && <Reload reason={reloadFor} />}
    </>
  );
}

export function OfflineSign() {
  const ready = useStore(shareStore, ({ offline }) => offline === "ready");
  return (
    <span className="offline-sign" role="status" title={ready ? "Works offline" : undefined}>
      {ready && <CloudCheck size={15} aria-hidden />}
      {ready && <span>Works offline</span>}
    </span>
  );
}
