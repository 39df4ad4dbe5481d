import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site be hosted in any folder.
  base: "./",
  plugins: [react(), tailwindcss()],
  // No inlining: a strict content security policy refuses data: addresses.
  build: { outDir: "site", assetsInlineLimit: 0 },
  // As a module, the worker can load each example when it is opened.
  worker: { format: "es" },
});
