import { ArrowDown, ArrowUp, Pause, Play, X } from "lucide-react";
import { useStore } from "zustand";
import { activityStore } from "../store/run";
import { Button } from "../widgets/button";
import { useWorkspace } from "./hooks";
import { dequeue, moveInQueue, queueStore, setGoing } from "./queue";
import { nameOf, queueOf } from "./state";

export function QueueList() {
  const queue = queueOf(useWorkspace(({ jobs }) => jobs));
  const stages = useStore(activityStore, (state) => state.stages);
  const { going, elsewhere } = useStore(queueStore);
  if (queue.length === 0) return null;
  const waits = (n: number) =>
    n in queue && !stages.has(queue[n].id) && !elsewhere.includes(queue[n].id);
  return (
    <section className="queue" aria-label="Queue">
      <div className="queue-head">
        <h3>Queue</h3>
        {queue.some((_, n) => waits(n)) && (
          <Button
            icon={going ? Pause : Play}
            label={going ? "Pause after this job" : "Resume"}
            labelled="always"
            className="outlined"
            onClick={() => setGoing(!going)}
          />
        )}
      </div>
      <ol>
        {queue.map((job, n) => {
          const [name, stage] = [nameOf(job), stages.get(job.id)];
          const away = elsewhere.includes(job.id);
          const move = (step: number) => ({
            // Not `disabled`, which would drop the keyboard's focus at the end of the list.
            "aria-disabled": !waits(n) || !waits(n + step),
            onClick: () => waits(n) && waits(n + step) && moveInQueue(job.id, step),
          });
          return (
            <li key={job.id}>
              <span>{name}</span>
              <small>
                {stage
                  ? `${stage}…`
                  : away
                    ? "Running in another tab"
                    : going
                      ? "Waiting"
                      : "Paused"}
              </small>
              <Button icon={ArrowUp} label={`Run ${name} sooner`} {...move(-1)} />
              <Button icon={ArrowDown} label={`Run ${name} later`} {...move(1)} />
              <Button
                icon={X}
                label={`Cancel ${name}`}
                disabled={away && !stage}
                onClick={() => dequeue(job.id)}
              />
            </li>
          );
        })}
      </ol>
    </section>
  );
}
