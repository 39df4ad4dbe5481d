import { mkdirSync, writeFileSync } from "node:fs";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { fuzzCase, outcomeOf } from "../src/test-support/fuzzer.ts";
import { allSpecimens } from "../src/test-support/specimens.ts";

// npm run fuzz -- [COUNT] [FIRST]. The cases run in a thread, so that a hang or a lack of memory names its case.

const HANG_SECONDS = 10;
const FOLDER = "build/fuzz";

async function runCases(first: number, count: number): Promise<void> {
  const specimens = await allSpecimens();
  const tally = { readers: specimens.length, read: 0, refused: 0, failed: 0 };
  for (let number = first; number < first + count; number++) {
    const one = fuzzCase(specimens, number);
    parentPort?.postMessage({ starting: `Case ${number} (${one.specimen.title})` });
    const outcome = await outcomeOf(one);
    if (outcome === "read" || outcome === "refused") tally[outcome]++;
    else {
      tally.failed++;
      const path = `${FOLDER}/${number}-${one.specimen.file}`;
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(path, one.bytes);
      parentPort?.postMessage({ failure: `(${path}) ${outcome.split("\n", 3).join("\n")}` });
    }
  }
  parentPort?.postMessage({ tally });
}

function watchCases(): void {
  const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
  const resourceLimits = { maxOldGenerationSizeMb: 1024 };
  const worker = new Worker(new URL(import.meta.url), { workerData: [first, count], resourceLimits });
  let [current, watchdog] = ["The start", undefined as NodeJS.Timeout | undefined];
  const giveUp = (why: unknown): never => {
    console.error(`${current} ${why}`);
    process.exit(1);
  };
  worker.on("error", (error) => giveUp(error.stack));
  worker.on("message", ({ starting, failure, tally }) => {
    clearTimeout(watchdog);
    current = starting ?? current;
    if (starting) watchdog = setTimeout(giveUp, 1000 * HANG_SECONDS, `took over ${HANG_SECONDS} s.`);
    if (failure) console.error(`${current} ${failure}`);
    if (!tally) return;
    console.log(`Cases ${first} to ${first + count - 1}:`, tally);
    process.exitCode = Number(tally.failed > 0);
  });
}

if (isMainThread) watchCases();
else await runCases(...(workerData as [number, number]));
