import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { serveSite } from "../../src/cli/serve";

const folder = mkdtempSync(join(tmpdir(), "tabinitio-"));
const site = join(folder, "site");
mkdirSync(site);
writeFileSync(join(site, "index.html"), "<p>page</p>");
writeFileSync(join(site, "kernels.wasm"), "wasm");
writeFileSync(join(folder, "outside.txt"), "outside");

const server = await serveSite(site, 0);
const { address, port } = server.address() as AddressInfo;

afterAll(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

/** Unlike fetch, this sends the path as it is written. */
const request = (path: string) =>
  new Promise<IncomingMessage>((resolve) =>
    get({ host: address, port, path }, (r) => resolve(r.resume())),
  );

test("the page is served on loopback, cross-origin isolated", async () => {
  expect(address).toBe("127.0.0.1");
  const response = await fetch(`http://${address}:${port}/?job=1`);
  expect(await response.text()).toBe("<p>page</p>");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
});

test("wasm has the type that streaming compilation needs", async () => {
  expect((await request("/kernels.wasm")).headers["content-type"]).toBe("application/wasm");
});

test.each(["/../outside.txt", "/%2e%2e/outside.txt", "/..%2foutside.txt", "/%", "/missing.js"])(
  "%s is not found",
  async (path) => expect((await request(path)).statusCode).toBe(404),
);

test("a port in use is an error", async () => {
  await expect(serveSite(site, port)).rejects.toMatchObject({ code: "EADDRINUSE" });
});
