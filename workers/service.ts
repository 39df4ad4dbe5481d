import { type Remote, releaseProxy } from "comlink";
import { findFault } from "../src/config-files/fault.ts";
import {
  assignmentsOf,
  changePlan,
  checkConfig,
  describeModel,
  parseConfig,
  restorePlan,
  reviewPlan,
  scorePlan,
  type Terms,
} from "../src/engine/index.ts";
import { type CatalogueAccess, fetchDataset, sha256 } from "../src/files/download.ts";
import { type Opened, openFiles, openProblem } from "../src/files/open.ts";
import { optionsOf, withOptions } from "../src/files/options.ts";
import { writeJson } from "../src/files/plansmith-json.ts";
import { readWork } from "../src/files/work-file.ts";
import { decodeAny, decodeText } from "../src/formats/decode.ts";
import { InputError } from "../src/formats/input-error.ts";
import { formatJson } from "../src/formats/json.ts";
import { quote } from "../src/formats/message-text.ts";
import type { Source } from "../src/formats/source.ts";
import { adjusted } from "../src/planner/day/adjust.ts";
import { describeDay } from "../src/planner/day/outline.ts";
import type { WorkerLike } from "../src/threads/index.ts";
import { dayService } from "./day.ts";
import { exchangeOffer, exchangeService } from "./exchange.ts";
import { hostingService } from "./hosting.ts";
import { thingsIn } from "./outline.ts";
import type { Planners } from "./planners.ts";
import { presentationOf } from "./presentation.ts";
import type { InputFile, Loaded, Opening, PlanData, SolverService } from "./protocol.ts";
import { underNewNames } from "./renaming.ts";
import { findEdit, Study } from "./study.ts";
import { traceSteps } from "./trace.ts";
import { type LiveRun, solveWithUpdates, toScoredPlan } from "./updates.ts";

/** What a solver thread offers. It uses neither the DOM nor Node, so either kind of worker can expose it. */
export function createService(
  planners: Planners,
  catalogue: CatalogueAccess,
  startIsland: () => WorkerLike,
): SolverService {
  let running: AbortController | undefined;
  let run: Promise<LiveRun> | undefined;
  let problemInStudy: unknown;
  let study: Promise<Study>;
  let studied: { plan: PlanData; terms: Terms };

  async function restore({ example: key, problem, snapshot }: PlanData): Promise<Opened> {
    const example = await planners.load(key);
    return { example, problem: restorePlan(example.model, problem, snapshot) };
  }

  const describe = (opened: Opened): Promise<Loaded> => describeAs(planners.keyOf(opened.example), opened);

  async function open(files: readonly InputFile[], current?: PlanData): Promise<Opening> {
    const before = current && (await restore(current));
    const sources = await Promise.all(files.map(({ name, bytes }) => decodeAny(name, bytes)));
    const opened = await openFiles(sources, before, await planners.own?.());
    const { work, ...published } = workIn(sources, opened);
    return {
      loaded: { ...(await describe(opened)), published: await publishedName(opened.example, files), ...published },
      sameProblem: before?.example === opened.example && problemText(before) === problemText(opened),
      notices: opened.notices,
      unhonoured: opened.unhonoured,
      work,
    };
  }

  return {
    ...hostingService(planners, (text) => open([{ name: "Saved work", bytes: new TextEncoder().encode(text) }])),
    ...dayService({ planners, restore, describe, studied: () => studied }),
    open,
    ...exchangeService(restore),

    study(id, problem = problemInStudy, snapshot, terms) {
      problemInStudy = problem;
      studied = { plan: { example: id, problem, snapshot }, terms };
      study = planners.load(id).then((example) => new Study(example, problem, snapshot, terms));
      // The question that follows reports it.
      study.catch(() => undefined);
    },
    overview: async () => (await study).overview(),
    remarks: async () => (await study).remarks(),
    picture: async (view) => (await study).picture(view),
    shortfalls: async () => (await study).shortfalls(),
    matchesOf: async (rule) => (await study).matchesOf(rule),
    profileOf: async (thing) => (await study).profileOf(thing),
    destinationsOf: async (thing) => (await study).destinationsOf(thing),
    suggestionsFor: async (thing, limit) => (await study).suggestionsFor(thing, limit),
    preview: async (placements) => (await study).preview(placements),
    place: async (placements) => (await study).place(placements),
    reset: async (start) => (await study).reset(start),
    compareWith: async (snapshot, problem) => (await study).compareWith(snapshot, problem),
    writeWork: async (settings, publication) => (await study).writeWork(settings, publication),
    formOf: async (edit, input) => (await study).formOf(edit, input),

    async revise(plan, given, change) {
      const { example, problem: restored } = await restore(plan);
      const carried =
        "renamed" in change &&
        change.renamed !== undefined &&
        underNewNames(example.model, plan, change.renamed, given);
      const { plan: problem, terms } = carried || { plan: restored, terms: given };
      const edit = (draft: unknown): unknown => {
        if ("problem" in change) return change.problem;
        if ("adjustment" in change) return adjusted(example, draft, change.adjustment);
        if ("options" in change) return withOptions(example, draft, change.options);
        if ("tables" in change) return example.change?.(draft, (copy) => Object.assign(copy as object, change.tables));
        return findEdit(example, change.edit).apply(draft, change.input);
      };
      const changed = changePlan(example.model, problem, edit, terms);
      return {
        loaded: await describe({ example, problem: changed.plan }),
        plan: toScoredPlan(changed),
        holds: { pins: changed.pins, disruption: terms.disruption },
      };
    },

    planOf: async (plan) => (await restore(plan)).problem,

    async assignments(plan) {
      const { example, problem } = await restore(plan);
      return assignmentsOf(example.model, problem);
    },

    async tryOut(plan, name, input, weights = {}) {
      const { example, problem } = await restore(plan);
      const { trial, fields, apply } = findEdit(example, name);
      if (!trial) throw new InputError(`The edit ${quote(name)} cannot be tried out.`);
      // What a form suggests depends on the plan, and every plan of the trial must get the same answers.
      const suggested = Object.fromEntries(fields(problem, input).map((field) => [field.name, field.initial]));
      const answered = { ...input, values: { ...suggested, ...input.values } };
      return trial.run(problem, (other) => apply(other, answered), { weights });
    },

    async generate(id, size, seed) {
      const example = await planners.load(id);
      return describe({ example, problem: example.generate(size, seed) });
    },

    async loadRealPlaces(id) {
      const example = await planners.load(id);
      if (!example.realPlaces) throw new InputError(`${example.title} has no dataset of real places.`);
      return describe({ example, problem: await example.realPlaces.load() });
    },

    async fetchPublished(id, name) {
      const example = await planners.load(id);
      const entry = example.catalogue.find((one) => one.name === name);
      if (!entry) throw new InputError(`The catalogue of ${example.title} has no ${quote(name)}.`);
      const sources = await fetchDataset(entry, catalogue);
      return { ...(await describe({ example, problem: openProblem(example, sources) })), published: name };
    },

    async withOptions(plan, options) {
      const { example, problem } = await restore(plan);
      return describe({ example, problem: withOptions(example, problem, options) });
    },

    async score(plan, terms) {
      const { example, problem } = await restore(plan);
      return toScoredPlan(scorePlan(example.model, problem, terms));
    },

    async write(plan, format) {
      const { example, problem } = await restore(plan);
      return format === "json" ? writeJson(example, problem) : example.writePlan(problem);
    },

    async writeTables(plan, format, content) {
      const { example, problem } = await restore(plan);
      return (await import("../src/files/tables/write.ts")).writeTables(example, problem, format, content);
    },

    async showTables(plan) {
      const [{ example, problem }, { gridsToEdit }] = await Promise.all([
        restore(plan),
        import("../src/files/tables/edit.ts"),
      ]);
      return gridsToEdit(example, problem);
    },

    async readTables(plan, grids) {
      const [{ example, problem }, { readGrids }] = await Promise.all([
        restore(plan),
        import("../src/files/tables/edit.ts"),
      ]);
      return readGrids(example, grids, problem);
    },

    async findings(plan, weights) {
      const { example, problem } = await restore(plan);
      return describeModel(example.model, problem, { weights }).findings;
    },

    async check(plan, config) {
      const { example, problem } = await restore(plan);
      const fault = findFault(config, (some) => checkConfig(example.model, problem, parseConfig(some)));
      return fault && { message: fault.message, path: fault.path };
    },

    // The XML's reader and writer load only when they are needed, since every run starts a worker.
    async readSettings(plan, { name, bytes }) {
      const [{ example, problem }, { readSettings }] = await Promise.all([
        restore(plan),
        import("../src/config-files/read.ts"),
      ]);
      const { config, notices } = readSettings(await decodeText(name, bytes), example, problem);
      return { config, notices };
    },

    async writeSettings(plan, config, format) {
      if (format === "json") return { text: `${formatJson({ version: 1, ...config })}\n`, notices: [] };
      const [{ example, problem }, { writeSolverXml }] = await Promise.all([
        restore(plan),
        import("../src/config-files/drools/write-solver.ts"),
      ]);
      return writeSolverXml(config, example, problem);
    },

    async trace(plan, config, start, holds) {
      const { example, problem } = await restore(plan);
      return traceSteps(example.model, problem, config, start, holds);
    },

    async prepare(id, sample) {
      await planners.load(id);
      parseConfig({ stop: { seconds: 1 } });
      if (sample) await restore(sample);
    },

    async solve(plan, config, start, onUpdate) {
      running?.abort();
      running = new AbortController();
      const { signal } = running;
      try {
        const options = { ...start, signal, worker: startIsland, name: plan.example };
        run = restore(plan).then(({ example, problem }) =>
          solveWithUpdates(example.model, problem, config, options, onUpdate),
        );
        return await (await run).outcome;
      } finally {
        (onUpdate as Partial<Remote<typeof onUpdate>>)[releaseProxy]?.();
      }
    },

    async goOnFrom(plan, terms, edition) {
      const [live, { problem }] = await Promise.all([run, restore(plan)]);
      await live?.goOnFrom(problem, terms, edition);
    },

    stop: () => running?.abort(),
    ping() {},

    scheduleBenchmark: async (text, files) =>
      (await import("./benchmark.ts")).scheduleBenchmark(planners, text, files, catalogue),
    measureRun: async (job, machine) => (await import("./benchmark.ts")).measureRun(planners, job, machine),
  };
}

/** Scoring it shows whether its pins and weights fit its problem. */
function workIn(
  sources: readonly Source[],
  { example, problem }: Opened,
): Pick<Opening, "work"> & Pick<Loaded, "publication"> {
  for (const source of sources) {
    const work = readWork(source);
    if (!work) continue;
    const { settings, publication, ...holds } = work;
    try {
      const plan = toScoredPlan(scorePlan(example.model, problem, { ...holds, weights: settings.weights }));
      return { work: { settings, holds, plan }, publication };
    } catch (error) {
      throw error instanceof Error ? new InputError(error.message, { file: source.name }) : error;
    }
  }
  return {};
}

async function describeAs(key: string, { example, problem }: Opened): Promise<Loaded> {
  const { model, day } = describeDay(example, problem);
  const review = reviewPlan(example.model, problem);
  const { edits } = example;
  return {
    ...model,
    day,
    ...presentationOf(example, problem, model, review),
    zero: String(model.zero),
    example: key,
    problem,
    plan: toScoredPlan(review.preview([])),
    size: example.measure(problem),
    scales: example.scales?.(problem),
    options: optionsOf(example, problem),
    planExtension: example.planExtension,
    exchange: exchangeOffer(example),
    things: thingsIn(problem, review),
    choices: model.variables.reduce((sum, { list, elements = list }) => sum + review.names(elements).length, 0),
    edits: edits.map(({ name, title, list, help, routine, atPoint, trial }) => ({
      name,
      title,
      list,
      help,
      routine,
      atPoint: typeof atPoint === "function" ? atPoint(problem) : atPoint,
      trial: trial && { title: trial.title, help: trial.help },
    })),
  };
}

const problemText = ({ example, problem }: Opened): string =>
  JSON.stringify(example.toJson(example.withoutPlan(problem)));

/** A public file opened by hand is known by its hash, so that its best published score can be shown. */
async function publishedName(
  { catalogue }: Opened["example"],
  files: readonly InputFile[],
): Promise<string | undefined> {
  if (!crypto.subtle) return undefined;
  const hashes = await Promise.all(files.map(({ bytes }) => sha256(bytes)));
  return catalogue.find((entry) => entry.files.every((file) => hashes.includes(file.sha256)))?.name;
}
