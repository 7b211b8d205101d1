import { Timer } from "lucide-react";
import { useEffect, useState } from "react";
import { formatDuration, formatSize } from "../../job/size";
import type { Quote } from "../../worker/cost";
import { useJob } from "../store/hooks";
import { rewriteJob } from "../store/rewrite";
import "./cost.css";
import { quote } from "./estimate";

/** Milliseconds. The estimate waits for a pause in the typing. */
const PAUSE = 200;

const MIB = 2 ** 20;

const roughSize = (bytes: number): string => formatSize(Number((bytes / MIB).toPrecision(2)) * MIB);

function inWords({ densityFitting, method, basis }: NonNullable<Quote["cheaper"]>["keys"]): string {
  const level = [method, basis].filter(Boolean).join("/");
  return level || (densityFitting ? "density fitting" : "exact integrals");
}

/** What the job in the editor will take on this device. */
export function CostLine() {
  const job = useJob(({ check }) => check?.job);
  const [found, setFound] = useState<Quote>();
  useEffect(() => {
    let wanted = true;
    const ask = async () => {
      const answer = job && (await quote(job));
      if (wanted) setFound(answer);
    };
    const timer = setTimeout(() => void ask(), PAUSE);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [job]);
  if (!found) return null;
  const { fits, seconds, bytes, cheaper } = found;
  return (
    <p className="cost" role="status" aria-label="Estimated cost">
      <Timer size={14} aria-hidden />
      <span>
        {fits ? `${formatDuration(seconds)} on this device, ${roughSize(bytes)}.` : "Too large."}{" "}
        {cheaper && (
          <>
            <button
              type="button"
              className="link"
              onClick={() => void rewriteJob({ keys: cheaper.keys })}
            >
              Try {inWords(cheaper.keys)}
            </button>
            : {formatDuration(cheaper.seconds).toLowerCase()}.
          </>
        )}
      </span>
    </p>
  );
}
