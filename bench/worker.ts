import { runTrial, type Trial } from "./trial.ts";

addEventListener("message", async ({ data }: MessageEvent<Trial>) => postMessage(await runTrial(data)));
