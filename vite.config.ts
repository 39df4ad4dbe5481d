import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { offline, scriptText } from "./scripts/site-plugins.mjs";
import { typeCheckAssets } from "./scripts/type-check-assets.mjs";

export default defineConfig({
  // Relative addresses let the site be hosted in any folder.
  base: "./",
  plugins: [react(), tailwindcss(), scriptText(), typeCheckAssets(), offline()],
  build: {
    outDir: "site",
    // A strict content security policy refuses data: addresses.
    assetsInlineLimit: 0,
    // The map, the list of cities and the sandbox's script are large, and load only when they are shown.
    chunkSizeWarningLimit: 2000,
  },
  // As a module, the worker can load each example when it is opened.
  worker: {
    format: "es",
    // WebKit runs a worker's first file a second time if a later one imports it, and each class then exists twice.
    // So the code that a worker starts with goes into one file of its own.
    // Vite overrides the first of these options unless a plugin sets it.
    plugins: () => [
      { name: "plansmith:bare-entry", options: (given) => ({ ...given, preserveEntrySignatures: "strict" }) },
    ],
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: "thread", tags: ["$initial"] }] } } },
  },
});
