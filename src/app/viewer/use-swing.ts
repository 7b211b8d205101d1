import { useEffect, useState, type RefObject } from "react";

/** Milliseconds. Every mode swings at the same pace, whatever its frequency. */
const PERIOD = 1400;

/**
 * Swings between −1 and 1 while `playing`, and else is 0. Nothing is drawn out of sight: the browser
 * holds back the frames of a hidden tab, and a pane that a phone has hidden is skipped.
 */
export function useSwing(playing: boolean, canvas: RefObject<HTMLElement | null>): number {
  const [swing, setSwing] = useState(0);
  useEffect(() => {
    if (!playing) return;
    const start = performance.now();
    let request = requestAnimationFrame(function tick(now) {
      if (canvas.current && getComputedStyle(canvas.current).visibility === "visible")
        setSwing(Math.sin((2 * Math.PI * (now - start)) / PERIOD));
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, canvas]);
  return playing ? swing : 0;
}
