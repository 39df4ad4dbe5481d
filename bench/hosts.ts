import { fork } from "node:child_process";
import { build } from "vite";
import type { Figures, Trial } from "./trial.ts";
import { launchChromium } from "./visit.ts";

// Every trial gets a runtime of its own, so that none inherits another's compiled code or memory.

export function inNode(trial: Trial, script = "child.js"): Promise<Figures> {
  return new Promise((done, fail) => {
    const child = fork(new URL(script, import.meta.url), { serialization: "advanced" });
    child.once("message", (figures) => done(figures as Figures));
    child.once("exit", (code) => fail(new Error(`A trial of ${trial.example} ended with exit code ${code}.`)));
    child.send(trial);
  });
}

let bundled: Promise<string> | undefined;

/** Runs minified in a Web Worker, as the app does. */
export async function inChromium(trial: Trial): Promise<Figures> {
  bundled ??= bundle();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    return await page.evaluate(
      ([code, sent]) =>
        new Promise<Figures>((done, fail) => {
          const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
          worker.onmessage = ({ data }) => done(data);
          worker.onerror = ({ message }) => fail(new Error(message));
          worker.postMessage(sent);
        }),
      [await bundled, trial] as [string, unknown],
    );
  } finally {
    await browser.close();
  }
}

async function bundle(): Promise<string> {
  const lib = { entry: "bench/worker.ts", name: "trial", formats: ["iife" as const] };
  const built = await build({ configFile: false, logLevel: "error", publicDir: false, build: { lib, write: false } });
  return (built as { output: { code: string }[] }[])[0].output[0].code;
}
