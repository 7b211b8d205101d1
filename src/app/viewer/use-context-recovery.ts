import type { RootState } from "@react-three/fiber";
import { useEffect, useState } from "react";

const PATIENCE_MS = 1500;

/**
 * Redraws when a lost WebGL context comes back. If it does not, `generation` goes up, which as a
 * key gives a new canvas.
 */
export function useContextRecovery(root: RootState | undefined) {
  const [generation, setGeneration] = useState(0);
  const [lost, setLost] = useState(false);

  useEffect(() => {
    if (!root) return;
    const listening = new AbortController();
    const on = (type: string, listener: () => void) =>
      root.gl.domElement.addEventListener(type, listener, { signal: listening.signal });
    let timer: number | undefined;
    on("webglcontextlost", () => {
      setLost(true);
      timer = window.setTimeout(() => {
        listening.abort();
        setGeneration((n) => n + 1);
        setLost(false);
      }, PATIENCE_MS);
    });
    on("webglcontextrestored", () => {
      clearTimeout(timer);
      setLost(false);
      root.invalidate();
    });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [root]);

  return { generation, lost };
}
