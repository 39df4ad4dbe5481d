import { runTrial, type Trial } from "./trial.ts";

process.once("message", async (trial: Trial) => {
  const figures = await runTrial(trial);
  process.send?.({ ...figures, megabytes: process.resourceUsage().maxRSS / 1024 }, () => process.disconnect());
});
