import type { Page } from "@playwright/test";
import { STAGED } from "./workbench";

/** From the next load on, the page is refused WebGL. */
export async function refuseWebGl(page: Page): Promise<void> {
  await page.addInitScript((message) => {
    const original = HTMLCanvasElement.prototype.getContext;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, kind: string, options?: unknown) {
        if (kind.startsWith("webgl")) throw new Error(message);
        return original.call(this, kind, options);
      },
    });
  }, STAGED);
}
