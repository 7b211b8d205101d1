// A plain web server, as a school has: the site lies under a path, and no header asks for isolation.
import { once } from "node:events";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sirv from "sirv";
import { writeServiceWorker } from "../scripts/service-worker-plugin";

const SITE = "dist/site";
const PATH = "/course/lab/";

const SCRIPT_NAME = /[\w-]{8}\.js\b/g;

/** The site as a new build gives it: each script that names another has a new name. */
async function nextVersion(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "tabinitio-site-"));
  await cp(SITE, folder, { recursive: true });
  const changed = new Map<string, string>();
  for (const path of await readdir(folder, { recursive: true })) {
    const text = /\.(js|html)$/.test(path) ? await readFile(join(folder, path), "utf8") : "";
    if (text.match(SCRIPT_NAME)) changed.set(path, text);
  }
  const ends = new Set([...changed.keys()].map((path) => path.slice(-11)));
  const renamed = (text: string) =>
    text.replace(SCRIPT_NAME, (end) => (ends.has(end) ? `next${end}` : end));
  for (const [path, text] of changed) {
    await rm(join(folder, path));
    await writeFile(join(folder, renamed(path)), renamed(text));
  }
  await writeServiceWorker(folder);
  return folder;
}

export async function staticHost() {
  let serve = sirv(SITE);
  let next: string | undefined;
  const requests: string[] = [];
  /** Other files of the host, by their paths. */
  const pages = new Map<string, string>();
  const server = createServer((request, response) => {
    const { url = "" } = request;
    requests.push(url);
    const type = url.endsWith(".js") ? "text/javascript" : "text/html";
    if (pages.has(url)) response.writeHead(200, { "Content-Type": type }).end(pages.get(url));
    else if (!url.startsWith(PATH)) response.writeHead(404).end();
    else serve(Object.assign(request, { url: url.slice(PATH.length - 1) }), response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    site: origin + PATH,
    requests,
    pages,
    /** The scripts that it replaces are gone from the host. */
    async publishNextVersion() {
      serve = sirv((next = await nextVersion()));
    },
    async shutDown() {
      server.close();
      server.closeAllConnections();
      if (next) await rm(next, { recursive: true, force: true });
    },
  };
}

export type StaticHost = Awaited<ReturnType<typeof staticHost>>;
