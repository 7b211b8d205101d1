import { useRun } from "../store/hooks";

/** What the job has said on its way, under its report once it has one. */
export function Log() {
  const { status, log, failure, outcome } = useRun((state) => state);
  const report = status === "done" ? outcome?.report.trimEnd() : undefined;
  const ending = status === "cancelled" ? "Cancelled." : failure?.message;
  return <pre className="log">{[report, log.join("\n"), ending].filter(Boolean).join("\n\n")}</pre>;
}
