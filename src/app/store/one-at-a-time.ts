/**
 * Runs `work` one at a time. Calls made while it runs are merged into one more run, so a slow
 * worker gets the newest request and no queue.
 */
export function oneAtATime(work: () => Promise<void>): () => void {
  let running = false;
  let wanted = false;
  async function drain() {
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await work();
      }
    } finally {
      running = false;
    }
  }
  return () => {
    wanted = true;
    if (!running) void drain();
  };
}
