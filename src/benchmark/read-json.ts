import { findFault } from "../config-files/fault.ts";
import { checkConfig, parseConfig } from "../engine/index.ts";
import { examples, findExample, sizeInWords } from "../examples/registry.ts";
import { Json } from "../formats/json.ts";
import { quote } from "../formats/message-text.ts";
import { type Source, stemOf } from "../formats/source.ts";
import { checkVersion } from "../formats/version.ts";
import { type Benchmark, firstSeeds, MOST, RANKINGS, type WantedDataset, type WantedSolver } from "./definition.ts";
import { expand, inherit, isTree } from "./variants.ts";

const VERSION = 1;
const DEFAULT_SEEDS = 3;
const MOST_NESTED = 60;
const LAST_SEED = 0xffffffff;
const MODULE = /\.([cm]?[jt]s|[jt]sx)$/;

export function readJsonBenchmark(source: Source): Benchmark {
  const json = Json.parse(source);
  checkVersion(json.field("version").optional, VERSION);
  if (isDeeperThan(json.data, MOST_NESTED)) throw json.error("The settings are nested too deeply.");
  const fields = json.fields(
    ...(["version", "name", "example", "model", "datasets", "shared", "solvers", "seeds"] as const),
    ...(["warmUpSeconds", "parallel", "writePlans", "ranking"] as const),
  );
  const model = readModel(fields.example, fields.model);
  const datasets = distinct(
    "dataset",
    fields.datasets.list(1, MOST.runs).map((item) => [item, readDataset(item, model)]),
  );
  const solvers = distinct(
    "solver",
    fields.solvers
      .list(1, MOST.solvers)
      .flatMap((item, at) => readSolvers(item, at, fields.shared, datasets).map((solver) => [item, solver] as const)),
  );
  if (solvers.length > MOST.solvers) throw fields.solvers.error(`There are more than ${MOST.solvers} solvers.`);
  return {
    name: fields.name.optional?.name() ?? stemOf(source),
    file: source.name,
    datasets,
    solvers,
    seeds: readSeeds(fields.seeds),
    warmUp: { seconds: fields.warmUpSeconds.optional?.number(0, 3600) ?? 0 },
    parallel: readParallel(fields.parallel),
    writePlans: fields.writePlans.optional?.boolean() ?? false,
    ranking: readRanking(fields.ranking),
  };
}

const isDeeperThan = (part: unknown, levels: number): boolean =>
  typeof part === "object" &&
  part !== null &&
  (levels === 0 || Object.values(part).some((inner) => isDeeperThan(inner, levels - 1)));

function distinct<Item extends { name: string }>(noun: string, read: readonly (readonly [Json, Item])[]): Item[] {
  const names = new Set<string>();
  for (const [json, { name }] of read) {
    if (names.has(name)) throw json.error(`Another ${noun} is already called ${quote(name)}. Give each its own name.`);
    names.add(name);
  }
  return read.map(([, item]) => item);
}

function readModel(example: Json, model: Json): string | undefined {
  if (!model.optional) return example.optional?.choice(examples.map(({ id }) => id));
  if (example.optional) throw model.error('Give "example" or "model", not both.');
  if (!MODULE.test(model.text())) throw model.mismatch('the path of a module, such as "./model.js"');
  return model.text();
}

function readDataset(json: Json, usual: string | undefined): WantedDataset {
  const modelOr = (own?: string): string => {
    const model = own ?? usual;
    if (model) return model;
    throw json.error('Say what this is a problem of: give "example", or "model" for a model of your own.');
  };
  const stem = (path: string): string => stemOf({ name: path });
  if (typeof json.data === "string") {
    return { name: stem(json.name()), model: modelOr(), files: [json.name()], options: [] };
  }
  if (!isTree(json.data)) throw json.mismatch("a path, a name or an object");
  const fields = json.fields("name", "example", "files", "size", "seed", "options", "bestKnown");
  if (fields.example.optional && usual && MODULE.test(usual)) {
    throw fields.example.error("A benchmark of your own model cannot take an example's dataset.");
  }
  const model = modelOr(fields.example.optional?.choice(examples.map(({ id }) => id)));
  const rest = {
    model,
    options: fields.options.optional?.list().map((option) => option.text()) ?? [],
    bestKnown: fields.bestKnown.optional?.number(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  };
  if (fields.files.optional) {
    const stray = fields.size.optional ?? fields.seed.optional;
    if (stray) throw stray.error('A dataset has "files", or else a "size" and a "seed" to generate it.');
    const files = fields.files.list(1, 16).map((file) => file.name());
    return { name: fields.name.optional?.name() ?? stem(files[0]), files, ...rest };
  }
  if (!fields.size.optional) throw json.error('A dataset needs "files", or a "size" to generate it.');
  // A user's planner is not loaded yet, so its sizes are checked later.
  const listing = MODULE.test(model) ? undefined : findExample(model);
  const { least, most } = listing?.sizes ?? { least: 0, most: Number.MAX_SAFE_INTEGER };
  const generated = { size: fields.size.integer(least, most), seed: fields.seed.optional?.integer(0, LAST_SEED) ?? 1 };
  const size = listing ? sizeInWords(listing, generated.size) : `Size ${generated.size}`;
  const name = `${size}${generated.seed === 1 ? "" : `, seed ${generated.seed}`}`;
  return { name: fields.name.optional?.name() ?? name, files: [], generated, ...rest };
}

function readSolvers(json: Json, position: number, shared: Json, datasets: WantedDataset[]): WantedSolver[] {
  const { name, matrix, config: own } = json.fields("name", "matrix", "config");
  const [below, above] = [shared, own].map((layer) => {
    const seed = layer.optional?.field("seed").optional;
    if (seed) throw seed.error('Every solver runs with the same seeds. List them in "seeds", at the top level.');
    return (layer.data ?? {}) as Record<string, unknown>;
  });
  const variants = expand(name.optional?.name() ?? `Solver ${position + 1}`, inherit(below, above), matrix.optional);
  return variants.map(({ name, config }) => {
    const check = (test: (some: unknown) => unknown): void => {
      const fault = findFault(config, test);
      if (fault) throw placeOf(fault.path, shared, own, json).error(`In ${quote(name)}: ${fault.message}`);
    };
    check(parseConfig);
    return {
      name,
      datasets,
      settings(example, problem) {
        check((some) => checkConfig(example.model, problem, parseConfig(some)));
        return { config: parseConfig(config), notices: [] };
      },
    };
  });
}

/** Where a setting of the merged configuration was written: in whichever layer holds more of the way to it. */
function placeOf(path: readonly (string | number)[], shared: Json, own: Json, solver: Json): Json {
  const descend = (from: Json, steps: readonly (string | number)[]): Json[] => {
    const [step, ...rest] = steps;
    const inList = typeof step === "number" && Array.isArray(from.data) && from.list()[step];
    const next = typeof step === "string" && isTree(from.data) ? from.field(step).optional : inList;
    return next ? [next, ...descend(next, rest)] : [];
  };
  const inherited = descend(shared, ["phases"])[0]?.data;
  const skipped = path[0] === "phases" && Array.isArray(inherited) ? inherited.length : 0;
  const ownPath = path.map((step, at) => (at === 1 && typeof step === "number" ? step - skipped : step));
  const [mine, theirs] = [descend(own, ownPath), descend(shared, path)];
  return (theirs.length > mine.length ? theirs : mine).at(-1) ?? solver;
}

function readSeeds(json: Json): number[] {
  if (!Array.isArray(json.data)) return firstSeeds(json.optional?.integer(1, MOST.seeds) ?? DEFAULT_SEEDS);
  const seeds = json.list(1, MOST.seeds).map((seed) => seed.integer(0, LAST_SEED));
  const twice = seeds.find((seed, at) => seeds.indexOf(seed) < at);
  if (twice !== undefined) throw json.error(`The seed ${twice} is listed twice.`);
  return seeds;
}

const readParallel = (json: Json): number | "auto" =>
  typeof json.data === "string" ? json.choice(["auto"] as const) : (json.optional?.integer(1, MOST.parallel) ?? "auto");

function readRanking(json: Json): string {
  if (!json.optional) return "totalScore";
  return MODULE.test(json.text()) ? json.text() : json.choice(RANKINGS);
}
