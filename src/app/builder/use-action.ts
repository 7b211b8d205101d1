import { useState } from "react";

/** Does one thing at a time. The work resolves to why it was refused, if it was. */
export function useAction() {
  const [state, setState] = useState<{ busy?: boolean; refusal?: string }>({});
  function act(work: () => Promise<string | undefined>): void {
    if (state.busy) return;
    setState({ busy: true });
    void work().then((refusal) => setState({ refusal }));
  }
  return { ...state, act, forgive: () => setState(({ busy }) => ({ busy })) };
}
