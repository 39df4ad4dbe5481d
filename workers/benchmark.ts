import { readBenchmark } from "../src/benchmark/read.ts";
import type { Machine, Measured } from "../src/benchmark/results.ts";
import { type Job, measure } from "../src/benchmark/run.ts";
import { type Schedule, scheduleOf } from "../src/benchmark/schedule.ts";
import type { CatalogueAccess } from "../src/files/download.ts";
import { decodeAny } from "../src/formats/decode.ts";
import type { Planners } from "./planners.ts";
import type { InputFile } from "./protocol.ts";

/** `files` are what lies beside the configuration. */
export function scheduleBenchmark(
  planners: Planners,
  text: string,
  files: readonly InputFile[],
  access: CatalogueAccess,
): Promise<Schedule> {
  const named = (path: string): InputFile | undefined => files.find(({ name }) => name === path);
  return scheduleOf(readBenchmark({ name: "benchmark.json", text }), {
    loadModel: planners.load,
    hasFile: async (path) => named(path) !== undefined,
    readFile: (path) => decodeAny(path, (named(path) as InputFile).bytes),
    catalogue: () => access,
  });
}

export const measureRun = async (planners: Planners, job: Job, machine: Machine): Promise<Measured> =>
  measure(await planners.load(job.model), job, { machine });
