import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { solve } from "../src/engine/index.ts";
import type { Example } from "../src/library/example.ts";
import type { Trial } from "./trial.ts";

/** In seconds of local search, during which the runtime is still compiling. */
const WARM_UP = 2;

const processorSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

// It uses only the public interface, so that the build may be of an earlier release.
process.once("message", async ({ example: id, problem, config, build }: Trial & { build: string }) => {
  const load = (path: string) => import(pathToFileURL(join(build, "dist", path)).href);
  const engine: { solve: typeof solve } = await load("engine/index.js");
  const { example }: { example: Example<unknown> } = await load(`library/examples/${id}.js`);
  const given =
    typeof problem === "number" ? example.generate(problem) : example.readProblem(...problem.map(({ text }) => text));
  let searchFrom = 0;
  const marks: { moves: number; at: number }[] = [];
  await engine.solve(example.model, given, config, {
    onEvent({ moves, seconds }) {
      if (moves === 0) searchFrom = seconds;
      else if (seconds >= searchFrom + WARM_UP) marks.push({ moves, at: processorSeconds() });
    },
  });
  const [first, last] = [marks[0], marks[marks.length - 1]];
  const movesPerSecond = first ? (last.moves - first.moves) / (last.at - first.at) : Number.NaN;
  process.send?.({ movesPerSecond }, () => process.disconnect());
});
