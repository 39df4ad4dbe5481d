import { Command, Option } from "commander";
import { MOST, RANKINGS } from "../benchmark/definition.ts";
import { examples } from "../examples/registry.ts";
import { datasetsCommand } from "./datasets.ts";
import { explainCommand } from "./explain.ts";
import { exportCommand } from "./export.ts";
import { collect, duration, setting, wholeNumber } from "./flags.ts";
import { generateCommand } from "./generate.ts";
import { profileCommand } from "./profile.ts";
import { scoreCommand } from "./score.ts";
import { appCommand } from "./site/serve.ts";
import { solveCommand } from "./solve.ts";
import { write } from "./streams.ts";
import { complain } from "./terminal.ts";
import { description, version } from "./version.ts";

const EXAMPLE = `one of ${examples.map(({ id }) => id).join(", ")}`;
const PLANNER = `${EXAMPLE}; or your own planner's or model's file, such as ./planner.ts`;
const SKIP = ["--skip-unhonoured", "go on without what a file asks for that the planner cannot honour"] as const;
const SET = ["--set <name=value>", "give a setting of the problem, as in a cell; may be repeated", setting] as const;
const FETCH = ["--fetch <address>", "first fill tables from this server, as deliveries does with road times"] as const;
const seed = wholeNumber(0, 0xffffffff);
const seeds = wholeNumber(1, MOST.seeds);
const parallel = (text: string): number | "auto" =>
  /^auto$/i.test(text) ? "auto" : wholeNumber(1, MOST.parallel)(text);

const ADVICE: Record<string, string> = {
  "missing required argument 'example'": `Give ${EXAMPLE}.`,
  "missing required argument 'problem'": 'Give a file, or a name such as small. "plansmith datasets" lists the names.',
};
const withAdvice = (message: string): string => (ADVICE[message] ? `${message}. ${ADVICE[message]}` : message);

export const program = new Command("plansmith")
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: write,
    outputError: (message) => complain(withAdvice(message.replace(/^error: /, "").trim())),
  });

const problemCommand = (name: string): Command =>
  program
    .command(name)
    .argument("<example>", PLANNER)
    .argument("<problem...>", "the problem's file or files, or a name that `plansmith datasets` lists")
    .option("--option <name>", "switch on a variant of the example's rules; may be repeated", collect)
    .option(...SET)
    .option(...SKIP)
    .option(...FETCH)
    .option("--json", "print the result as one JSON object");

problemCommand("solve")
  .description("search for a good plan")
  .option("--time <duration>", "stop after 500ms, 10s, 2m or the like (default: 10s)", duration)
  .option("--moves <count>", "stop after this many moves", wholeNumber(0))
  .option("--seed <number>", "the same seed and --moves give the same plan", seed)
  .option("--out <file>", "write the plan in the example's solution format, or as .json, .xlsx or .csv; also on Ctrl-C")
  .option("--start <plan>", "start from this plan")
  .option("--disruption <weight>", "charge so many soft points for each change to the starting plan", wholeNumber(0))
  .option("--config <file>", "solver settings as JSON or as Drools Planner's XML; flags override them")
  .addOption(new Option("--scorer <kind>", "how moves are scored").choices(["rules", "incremental", "simple"]))
  .addOption(
    new Option("--mode <mode>", "draw a seed, or check the running score").choices([
      "reproducible",
      "random",
      "fast-assert",
      "full-assert",
    ]),
  )
  .addOption(
    new Option("--log <level>", "list phases, steps or moves on standard error").choices(["info", "debug", "trace"]),
  )
  .option("--threads <count>", "search on this many cores (default: 1)", wholeNumber(1))
  .option("--queue <url>", "solve with several seeds on the workers of this Redis, and keep the best")
  .option("--seeds <count>", "with --queue: how many (default: as many as the workers take at a time)", seeds)
  .action(solveCommand);

problemCommand("score")
  .description("score a plan, rule by rule")
  .option("--solution <plan>", "the plan; not needed when the problem's file holds one")
  .action(scoreCommand);

problemCommand("explain")
  .description("tell why a plan has its score, and whether counting proves that no plan is feasible")
  .option("--solution <plan>", "the plan; without it, whatever plan the problem's file holds")
  .option(
    "--top <count>",
    "how many matches of each rule, and how many things to blame (default: 5; with --json, all)",
    wholeNumber(0),
  )
  .option("--clash", "search for a few musts that cannot all be met; this takes some seconds")
  .action(explainCommand);

problemCommand("profile")
  .description("solve for a moment, and tell what the solver chose, which moves paid and which rules take the time")
  .option("--time <duration>", "stop after this long (default: 3s)", duration)
  .option("--moves <count>", "stop after this many moves", wholeNumber(0))
  .option("--start <plan>", "start from this plan")
  .option("--config <file>", "solver settings, as for solve")
  .action(profileCommand);

// These two load on demand, so that the other commands start no slower for them.
program
  .command("benchmark")
  .description("compare solver settings on datasets, and write a report; the same command resumes")
  .argument("<config>", "the benchmark, as JSON or as Drools Planner's XML")
  .option("--out <folder>", "for results and the report (default: CONFIG-results, beside the configuration)")
  .option("--time <duration>", "stop every run after this long, whatever the configuration says", duration)
  .option("--moves <count>", "stop every run after this many moves", wholeNumber(0))
  .option("--seeds <count>", "run with the seeds from 1 to this", seeds)
  .option("--parallel <count>", "runs at a time, or auto for half the cores", parallel)
  .option("--ranking <way>", `${RANKINGS.join(", ")}, or a comparator's module`)
  .option("--skip-missing", "leave out datasets that cannot be found")
  .option("--queue <url>", "hand the runs to the workers of this Redis")
  .action(async (config, flags) => (await import("./benchmark/command.ts")).benchmarkCommand(config, flags));

program
  .command("worker")
  .description("make the runs that benchmark and solve put on a queue")
  .requiredOption("--queue <url>", "redis://HOST:PORT, or rediss:// for TLS")
  .option("--model <file>", "take runs of this model of your own, instead of the examples")
  .option("--parallel <count>", "runs at a time, or auto for half the cores", parallel, "auto")
  .addOption(
    new Option("--lock <duration>", "how long this worker may be silent before its runs go to another")
      .argParser(duration)
      .default(30, "30s"),
  )
  .action(async (flags) => (await import("./queue/worker.ts")).workerCommand(flags));

program
  .command("app")
  .description("serve the app to this machine's browser")
  .argument("[planner]", "your planner's file, such as ./planner.ts; the page follows its changes")
  .option("--port <number>", "0 takes any free one; saved work belongs to its port", wholeNumber(0, 65535), 7526)
  .action(appCommand);

program
  .command("build")
  .description("make the app for your planner a static site")
  .argument("<planner>", "its file, such as ./planner.ts")
  .option("--out <folder>", "a new or empty folder, or that of an earlier build", "site")
  .action(async (file, flags) => (await import("./site/build.ts")).buildCommand(file, flags));

program
  .command("datasets")
  .description("list the problems that can be given by name")
  .argument("[example]", PLANNER)
  .option("--json", "print them as one JSON object")
  .action(datasetsCommand);

program
  .command("generate")
  .description("make up a solvable problem, as Plansmith JSON")
  .argument("<example>", PLANNER)
  .option("--size <count>", "how many things to plan (default: as in the small dataset)", wholeNumber(1))
  .option("--seed <number>", "the same size and seed give the same problem", seed, 1)
  .option("--out <file>", "write to this file instead of standard output; .xlsx and .csv get tables")
  .option(...SET)
  .action(generateCommand);

program
  .command("export")
  .description("write a problem as tables, to edit or as a template; or with --what, a plan to hand out")
  .argument("<example>", PLANNER)
  .argument("<problem...>", "as for solve")
  .requiredOption(
    "--out <file>",
    "a name that ends in .xlsx, .csv or .json; with --what also .html, .zip, .ics or .txt",
  )
  .option("--solution <plan>", "write this plan with it")
  .option("--option <name>", "switch on a variant of the example's rules; may be repeated", collect)
  .option(...SET)
  .option(...SKIP)
  .addOption(
    new Option("--what <kind>", "write this of the plan, for people to read").choices([
      "handouts",
      "calendars",
      "summary",
      "changes",
    ]),
  )
  .option("--for <name>", "only this person's handout or calendar")
  .option("--since <plan>", "the published plan that changes are counted from, with its problem")
  .option(...FETCH)
  .action(exportCommand);
