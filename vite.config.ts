import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { serviceWorker } from "./scripts/service-worker-plugin.ts";
import { ISOLATION_HEADERS as headers } from "./src/compute/isolation.ts";

export default defineConfig({
  base: "./",
  plugins: [react(), serviceWorker()],
  server: { headers },
  preview: { headers },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2023",
    assetsInlineLimit: 0,
    // Monaco is one large chunk, loaded after the first result.
    chunkSizeWarningLimit: 4000,
    license: { fileName: "LICENSES.md" },
    reportCompressedSize: false,
  },
});
