import { configurationOf, defaultSetup, readQuery, writeQuery } from "../app/benchmark/setup.ts";
import { packCode, unpackCode } from "../app/playground/share.ts";
import { readLink, writeLink } from "../app/state/link.ts";
import type { Surroundings } from "../benchmark/datasets.ts";
import { isExampleId } from "../benchmark/problem-data.ts";
import { readBenchmark } from "../benchmark/read.ts";
import { scheduleOf } from "../benchmark/schedule.ts";
import { writeSolverXml } from "../config-files/drools/write-solver.ts";
import { readSettings } from "../config-files/read.ts";
import { ConfigError, parseConfig, type SolverConfig, scorePlan, solve } from "../engine/index.ts";
import { examples, findExample } from "../examples/registry.ts";
import { type Opened, openAnyPlan, openFiles, openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { writeTables } from "../files/tables/write.ts";
import { readWork, writeWork } from "../files/work-file.ts";
import { decodeAny, decodeText } from "../formats/decode.ts";
import { InputError } from "../formats/input-error.ts";
import { formatJson } from "../formats/json.ts";
import type { Source } from "../formats/source.ts";
import { COMPETITION_FILES, NAME } from "./competition-files.ts";
import { DROOLS_DATASETS } from "./drools-datasets.ts";
import { richPlan } from "./tables.ts";
import { toXStream } from "./xstream.ts";

/** A small, good file for one reader. */
export interface Specimen {
  readonly title: string;
  readonly file: string;
  readonly bytes: Uint8Array;
  /** Reads other content in its place as the product would, and gives all that was understood as text. */
  read(bytes: Uint8Array): Promise<string>;
}

export const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

function specimen(
  title: string,
  file: string,
  content: string | Uint8Array,
  read: (source: Source) => unknown,
  decoder = decodeAny,
): Specimen {
  return {
    title,
    file,
    bytes: bytesOf(content),
    async read(bytes) {
      const result = await read(await decoder(file, bytes));
      return typeof result === "string" ? result : JSON.stringify(result);
    },
  };
}

const LARGEST_CHECKED = 5000;

const checked = new Set<string>();

/** Whatever a reader takes can be scored and saved, and opens again as it was. */
function understood({ example, problem }: Opened): string {
  const size = example.measure(problem);
  if (Math.max(...Object.values(size)) > LARGEST_CHECKED) return JSON.stringify(size);
  const text = writeJson(example, problem);
  if (checked.has(text)) return text;
  checked.add(text);
  const { score } = scorePlan(example.model, problem);
  if (/NaN|Infinity/.test(String(score))) throw new Error(`It scores ${score}.`);
  try {
    if (writeJson(example, openProblem(example, [{ name: "saved.json", text }])) === text) return text;
  } catch (error) {
    throw new Error(`Once saved, it does not open: ${error}`);
  }
  throw new Error("Once saved, it opens as another problem.");
}

const open = async (...sources: Source[]): Promise<string> => understood(await openFiles(sources));

async function competitionSpecimens(): Promise<Specimen[]> {
  const all: Specimen[] = [];
  const planned = new Set<string>();
  for (const [format, files] of Object.entries(COMPETITION_FILES)) {
    const sources = Object.entries(files(6)).map(([name, text]) => ({ name, text }));
    for (const [at, { name, text }] of sources.entries()) {
      all.push(specimen(`${format} ${name}`, name, text, (source) => open(...sources.with(at, source))));
    }
    const opened = await openFiles(sources);
    const { example, problem } = opened;
    if (planned.has(example.id)) continue;
    planned.add(example.id);
    const { plan } = await solve(example.model, problem, { stop: { moves: 1000 } });
    const readPlan = async (source: Source): Promise<string> => understood(await openAnyPlan(opened, source));
    all.push(specimen(`a plan of ${example.id}`, `plan.${example.planExtension}`, example.writePlan(plan), readPlan));
  }
  return all;
}

/** Past its cells, a workbook is read as CSV is. These have numbers, dates and times among them. */
const AS_WORKBOOKS = ["vehicle-routing", "exam-timetabling", "nurse-rostering"];

async function ownSpecimens(withTables: boolean): Promise<Specimen[]> {
  const all: Specimen[] = [];
  for (const listing of examples) {
    const { example, problem } = await richPlan(listing, 6);
    const { id } = listing;
    const json = writeJson(example, problem).replace(/"name": "/, `$&${NAME}`);
    all.push(specimen(`Plansmith JSON of ${id}`, "saved.json", json, open));
    const text = listing.droolsClass && toXStream(DROOLS_DATASETS[id].build());
    if (text) all.push(specimen(`XStream of ${id}`, "dataset.xml", text, open));
    if (!withTables) continue;
    all.push(specimen(`CSV of ${id}`, "tables.csv", await writeTables(example, problem, "csv", "both"), open));
    if (!text || !AS_WORKBOOKS.includes(id)) continue;
    const tiny = openProblem(example, [{ name: "dataset.xml", text }]);
    all.push(specimen(`a workbook of ${id}`, "tables.xlsx", await writeTables(example, tiny, "xlsx", "both"), open));
  }
  return all;
}

const CONFIG: SolverConfig = {
  version: 1,
  seed: 7,
  scorer: "rules",
  stop: { seconds: 30 },
  phases: [
    { type: "construction" },
    {
      type: "localSearch",
      moves: { type: "union", moves: [{ type: "change" }, { type: "swap" }] },
      acceptors: [{ type: "entityTabu", size: 7 }],
      forager: { acceptedCount: 100 },
      stop: { steps: 50 },
    },
  ],
};

const NO_FILES: Surroundings = {
  loadModel: (file) =>
    isExampleId(file) ? findExample(file).load() : Promise.reject(new InputError("There is no module here.", { file })),
  hasFile: async () => false,
  readFile: (file) => Promise.reject(new InputError("There is no file here.", { file })),
  catalogue: () => ({
    fetch: ({ name: file }) => Promise.reject(new InputError("There is no catalogue here.", { file })),
  }),
};

async function schedule(source: Source): Promise<unknown> {
  const benchmark = readBenchmark(source);
  // Generating a large dataset is slow, and no part of reading.
  if (benchmark.datasets.some(({ generated }) => generated && generated.size > LARGEST_CHECKED)) return "large";
  return (await scheduleOf(benchmark, NO_FILES)).runs;
}

async function settingsSpecimens(): Promise<Specimen[]> {
  const example = await findExample("cloud-balancing").load();
  const problem = example.generate(6, 1);
  const solver = writeSolverXml(CONFIG, example, problem).text;
  const settings = (source: Source): unknown => readSettings(source, example, problem).config;
  const benchmark = formatJson({
    version: 1,
    name: NAME,
    example: example.id,
    datasets: [{ size: 6, seed: 2 }],
    shared: { stop: { moves: 50 } },
    solvers: [
      { name: NAME, config: { ...CONFIG, seed: undefined } },
      {
        name: "Late {size}",
        matrix: { size: [3, 7] },
        config: { phases: [{ type: "localSearch", acceptors: [{ type: "lateAcceptance", size: "{size}" }] }] },
      },
    ],
    seeds: 2,
  });
  const plannerBenchmark = `<plannerBenchmark>
<parallelBenchmarkCount>AUTO</parallelBenchmarkCount>
<warmUpSecondsSpend>3</warmUpSecondsSpend>
<inheritedSolverBenchmark>
<problemBenchmarks><inputSolutionFile>small</inputSolutionFile></problemBenchmarks>
</inheritedSolverBenchmark>
<solverBenchmark>
<name>${NAME}</name>
${solver.slice(solver.indexOf("<solver>"))}</solverBenchmark>
</plannerBenchmark>
`;
  const work = writeWork(example, problem, {
    settings: CONFIG,
    pins: [{ list: "processes", name: NAME, variable: "computer", head: 1 }],
    disruption: { from: { computer: { [NAME]: "Computer 0" } }, weight: 5 },
  });
  return [
    specimen("settings as JSON", "solver.json", `${formatJson(CONFIG)}\n`, settings, decodeText),
    specimen("settings as XML", "solver.xml", solver, settings, decodeText),
    specimen("a benchmark as JSON", "benchmark.json", `${benchmark}\n`, schedule, decodeText),
    specimen("a benchmark as XML", "benchmark.xml", plannerBenchmark, schedule, decodeText),
    specimen("a work file", "work.json", work, async (source) => [await open(source), readWork(source)]),
  ];
}

/** Links are damaged in their readable form, so that the damage reaches the JSON in them. */
async function linkSpecimens(): Promise<Specimen[]> {
  const readable = (link: string): string => decodeURIComponent(link.replaceAll("+", " "));
  const dataset = { kind: "generated", size: 50, seed: 3 } as const;
  const link = writeLink({
    example: "cloud-balancing",
    dataset,
    options: ["services"],
    config: JSON.stringify(CONFIG),
  });
  const follow = ({ text }: Source): unknown => {
    const address = readLink(text);
    try {
      return [writeLink(address), address.config && parseConfig(JSON.parse(address.config))];
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof ConfigError) return error.message;
      throw error;
    }
  };
  const setup = defaultSetup();
  const query = writeQuery({ ...setup, solvers: setup.solvers.slice(1).map((one) => ({ ...one, sizes: [5] })) });
  const setUp = ({ text }: Source): string => configurationOf(readQuery(text) ?? setup, []);
  // Its refusals are plain errors, where a crash would be of a subclass.
  const unpack = ({ name: file, text }: Source): Promise<string> =>
    unpackCode(text).catch((error) =>
      Promise.reject(error.name === "Error" ? new InputError(error.message, { file }) : error),
    );
  return [
    specimen("a link to a model", "model.link", await packCode("export const problem = { rooms: [] };"), unpack),
    specimen("a link to a problem", "problem.link", readable(link), follow),
    specimen("a link to a benchmark", "benchmark.link", readable(query), setUp),
  ];
}

/** One for every reader of text files. */
export const textSpecimens = async (withTables = false): Promise<Specimen[]> => [
  ...(await competitionSpecimens()),
  ...(await ownSpecimens(withTables)),
  ...(await settingsSpecimens()),
];

export const allSpecimens = async (): Promise<Specimen[]> => [
  ...(await textSpecimens(true)),
  ...(await linkSpecimens()),
];
