import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { defaultSetup, writeQuery } from "../src/app/benchmark/setup.ts";
import { findExample } from "../src/examples/registry.ts";
import { writeJson } from "../src/files/plansmith-json.ts";
import { COMPETITION_FILES } from "../src/test-support/competition-files.ts";
import { oversized } from "../src/test-support/oversized.ts";
import { objectsOf, toXStream } from "../src/test-support/xstream.ts";
import type { Reading } from "./reading-child.ts";

const MB = 2 ** 20;
const CHILD = fileURLToPath(new URL("reading-child.js", import.meta.url));

/** A number stands for that many zero bytes. */
type Files = Record<string, string | Uint8Array | number>;
type Row = Record<string, string | number>;

/** Has a new process read the files. Undefined if it dies. */
function readApart(files: Files, flags: readonly string[] = []): Reading | undefined {
  const folder = mkdtempSync(join(tmpdir(), "plansmith-"));
  try {
    const paths = Object.entries(files).map(([name, content]) => {
      const path = join(folder, name);
      writeFileSync(path, typeof content === "number" ? "" : content);
      if (typeof content === "number") truncateSync(path, content);
      return path;
    });
    const { status, stdout } = spawnSync(process.execPath, [...flags, CHILD, ...paths], { timeout: 120_000 });
    return status === 0 ? JSON.parse(String(stdout)) : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function* refusals(): AsyncGenerator<Row> {
  const padding = `&x=${"a".repeat(10 * MB)}`;
  const cases: [string, () => Files][] = [
    ...oversized(300 * MB).map(({ title, file, content, beside }): [string, () => Files] => [
      title,
      () => ({ [file]: content(), ...beside }),
    ]),
    ["a file of 300 MB", () => ({ "a.tsp": 300 * MB })],
    ["a link of 10 MB", () => ({ "a.link": `#/tsp?v=1${padding}` })],
    ["a benchmark's link of 10 MB", () => ({ "a.link": writeQuery(defaultSetup()) + padding })],
  ];
  for (const [title, files] of cases) {
    const { milliseconds = Number.NaN, refusal } = readApart(files(), ["--max-old-space-size=256"]) ?? {};
    if (!refusal || milliseconds > 2000) process.exitCode = 1;
    yield {
      "with a heap of 256 MB": title,
      ms: Math.round(milliseconds),
      message: refusal?.slice(0, 90) ?? "NOT REFUSED",
    };
  }
}

function cloudDataset(size: number): string {
  const offer = { cpuPower: 9, memory: 16, networkBandwidth: 8, cost: 70 };
  const computerList = objectsOf("CloudComputer", ...Array(size / 3).fill(offer));
  const need = { requiredCpuPower: 1, requiredMemory: 3, requiredNetworkBandwidth: 1 };
  const processes = Array.from({ length: size }, (_, at) => ({ ...need, computer: computerList[at % (size / 3)] }));
  return toXStream({ $: "CloudBalance", computerList, processList: objectsOf("CloudProcess", ...processes) });
}

/** Near the large public benchmarks. A matrix grows tenfold in cells. */
const SIZES: Record<string, [usual: number, tenfold?: number]> = {
  "OptaPlanner's board": [256],
  "OptaPlanner's cloud": [2400],
  TSPLIB: [10_000],
  "TSPLIB matrix": [500, 1581],
  CVRPLIB: [1000],
  Solomon: [1000],
  Manners: [144],
  "ITC courses": [150],
  "ITC exams": [1000],
  INRC: [50],
  "patient admission": [1000],
  ROADEF: [50_000],
  tournament: [40, 126],
};

export async function* reading(): AsyncGenerator<Row> {
  const cloud = await findExample("cloud-balancing").load();
  const formats: [string, (size: number) => Record<string, string | Uint8Array>, number, number?][] = [
    ["Plansmith JSON", (size) => ({ "a.json": writeJson(cloud, cloud.generate(size, 1)) }), 2400],
    ["XStream", (size) => ({ "a.xml": cloudDataset(size) }), 2400],
    ["TSPLIB in gzip", (size) => ({ "a.gz": gzipSync(COMPETITION_FILES.TSPLIB(size)["trip.tsp"]) }), 10_000],
  ];
  for (const [format, sizes] of Object.entries(SIZES)) formats.push([format, COMPETITION_FILES[format], ...sizes]);
  for (const [format, filesOf, usual, tenfold = 10 * usual] of formats) {
    const [small, large] = [usual, tenfold].map((size) => {
      const files = filesOf(size);
      const read = readApart(files);
      if (!read || read.refusal) throw new Error(`${format} of size ${size} was not read. ${read?.refusal ?? ""}`);
      return { ...read, kilobytes: Object.values(files).reduce((sum, { length }) => sum + length, 0) / 1024 };
    });
    const both = (figure: "kilobytes" | "milliseconds" | "megabytes"): string =>
      `${Math.round(small[figure])} → ${Math.round(large[figure])}`;
    yield {
      format,
      size: `${usual} → ${tenfold}`,
      "kB of file": both("kilobytes"),
      ms: both("milliseconds"),
      "MB more at the peak": both("megabytes"),
    };
  }
}
