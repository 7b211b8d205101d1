import { useRun } from "../store/hooks";

/** The report of a finished job; until then, what the job has said so far. */
export function Log() {
  const { status, log, failure, outcome } = useRun((state) => state);
  const ending = status === "cancelled" ? "Cancelled." : failure?.message;
  const text = status === "done" ? outcome?.report : [...log, ending ?? ""].join("\n");
  return <pre className="log">{text}</pre>;
}
