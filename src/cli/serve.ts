import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { ISOLATION_HEADERS } from "../compute/isolation";
import { DEFAULT_PORT, type CommandNamed } from "./arguments";

const LOOPBACK = "127.0.0.1";

const HEADERS = {
  ...ISOLATION_HEADERS,
  "X-Content-Type-Options": "nosniff",
};

/** Serves the files that `folder` holds now, and nothing else. Port 0 takes a free one. */
export async function serveSite(folder: string, port: number): Promise<Server> {
  const serveFile = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      const hashed = path.startsWith("/assets/");
      response.setHeader("Cache-Control", hashed ? "max-age=31536000, immutable" : "no-cache");
    },
  });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (request.method === "GET" || request.method === "HEAD") serveFile(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}

function openBrowser(address: string): void {
  const { platform, env } = process;
  const opener = platform === "darwin" ? "open" : platform === "win32" ? "explorer" : "xdg-open";
  if (env.CI || (opener === "xdg-open" && !env.DISPLAY && !env.WAYLAND_DISPLAY)) return;
  // Without an opener, the printed address is enough.
  spawn(opener, [address], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export async function serveCommand({ port, open }: CommandNamed<"serve">): Promise<number> {
  const site = fileURLToPath(new URL("../site", import.meta.url));
  if (!existsSync(join(site, "index.html"))) {
    throw new Error("The workbench is not built. Run npm run build.");
  }
  const server = await serveSite(site, port ?? DEFAULT_PORT).catch(
    (error: NodeJS.ErrnoException) => {
      if (port === undefined) return serveSite(site, 0);
      const cause = error.code === "EADDRINUSE" ? "is in use" : `cannot be used (${error.code})`;
      throw new Error(`Port ${port} ${cause}. Choose another with --port.`);
    },
  );
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.log(`Tabinitio is at ${address} (Ctrl+C stops it)`);
  if (open) openBrowser(address);
  return 0;
}
