import { useRun } from "../store/hooks";

/** What the job has said on its way, under its report once it has one. */
export function Log() {
  const { status, log, failure, outcome, job } = useRun((state) => state);
  const report = outcome?.job === job ? outcome?.report.trimEnd() : undefined;
  const ending = status === "cancelled" ? "Cancelled." : !report && failure?.message;
  return <pre className="log">{[report, log.join("\n"), ending].filter(Boolean).join("\n\n")}</pre>;
}
