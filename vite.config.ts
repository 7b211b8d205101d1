import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

/** Threads share memory, which browsers allow only in a cross-origin isolated page. */
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export default defineConfig({
  base: "./",
  plugins: [react()],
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
