import { cpus } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { writeAtomically } from "../../src/cli/disk.ts";
import { findExample } from "../../src/examples/registry.ts";
import { InputError } from "../../src/formats/input-error.ts";
import { quote } from "../../src/formats/message-text.ts";
import { compareWithFet } from "./fet.ts";
import { HOME } from "./files.ts";
import type { Installed } from "./install.ts";
import { forPeers, loadSubject } from "./problems.ts";
import { type Kind, type Run, runSeries, type Series, type Settings, SHARES } from "./series.ts";
import { spareCore } from "./solver-process.ts";
import { OURS, PEERS, type Solver, TIMEFOLD } from "./solvers.ts";
import { table, tables } from "./tables.ts";
import { UNTUNED } from "./untuned.ts";

const PROBLEMS =
  "400computers-1200processes,comp07,256queens,X-n200-k36,X-n502-k39,X-n1001-k43,pcb442,pr1002,ta21,dmu41,mk10,j6013_1,j12016_1,j3013_1mm,Instance7,Instance12,Instance19";

interface Flags extends Omit<Settings, "core"> {
  readonly peers: string;
  readonly problems: string;
  readonly sameMoves?: boolean;
  readonly dryRun?: boolean;
  readonly fet?: string | true;
}

const atLeast =
  (least: number, whole = false) =>
  (text: string): number => {
    const number = Number(text);
    if (number >= least && number <= 86_400 && (!whole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${least} to 86400.`);
  };

const peersNamed = (ids: readonly string[]): Solver[] =>
  ids.map((id) => {
    const peer = PEERS.find((one) => one.id === id);
    if (peer) return peer;
    throw new InputError(`There is no peer called ${quote(id)}. Choose from ${PEERS.map((one) => one.id).join(", ")}.`);
  });

/** Loads every problem and then installs every solver, so that nothing is found missing half-way. */
async function schedule({ problems, peers, sameMoves }: Flags): Promise<Series[]> {
  const chosen = peersNamed(peers.split(","));
  const wanted: Omit<Series, "installed">[] = [];
  const all = (entry: string): string[] =>
    entry === "deliveries" ? findExample(entry).catalogue.map(({ name }) => name) : [entry];
  for (const entry of problems.split(",").flatMap(all)) {
    const [name, only] = entry.split(":");
    const subject = await loadSubject(name);
    if (wanted.some((one) => one.subject.name === subject.name)) throw new InputError(`${name} is given twice.`);
    // Refuses what the peers' models cannot hold.
    forPeers(subject);
    const rivals = (only ? peersNamed(only.split("+")) : PEERS).filter(
      (peer) =>
        chosen.includes(peer) &&
        peer.examples?.includes(subject.example.id) &&
        peer.takes?.(subject.problem as never) !== false,
    );
    if (rivals.length === 0) continue;
    const ours = subject.example.id in UNTUNED ? OURS : OURS.slice(0, 1);
    for (const solver of [...ours, ...rivals]) {
      const kinds: Kind[] = OURS.includes(solver) ? ["full", "tenth"] : ["full"];
      if (rivals.includes(TIMEFOLD) && (solver === TIMEFOLD || OURS.includes(solver))) kinds.push("sameMoves");
      const asked = kinds.filter((kind) => !sameMoves || kind === "sameMoves");
      if (asked.length > 0) wanted.push({ subject, solver, kinds: asked });
    }
  }
  if (wanted.length === 0) throw new InputError("None of these peers has a model of any of these problems.");
  const ready = new Map<Solver, Installed>();
  return wanted.map((series) => {
    const installed = ready.get(series.solver) ?? series.solver.install();
    ready.set(series.solver, installed);
    return { ...series, installed };
  });
}

function minutesFor(all: readonly Series[], { seconds, seeds, warmUp }: Settings): number {
  const secondsFor = ({ solver, kinds }: Series): number =>
    (solver.warms ? warmUp : 0) + kinds.reduce((sum, kind) => sum + seeds * seconds * SHARES[kind], 0);
  return all.reduce((sum, series) => sum + secondsFor(series), 0) / 60;
}

function conditions(all: readonly Series[], { seconds, seeds, warmUp, core }: Settings): string {
  const versions = new Map(
    all.filter(({ solver }) => solver !== OURS[1]).map(({ solver, installed }) => [solver.title, installed.version]),
  );
  const pinning = core === undefined ? "not pinned to a core" : "pinned to one core";
  return table(
    `${cpus()[0]?.model}, ${pinning}. ${seconds} s a run, seeds 1 to ${seeds}, after ${warmUp} s of warm-up.`,
    2,
    ["Solver", "Version"],
    [...versions],
  );
}

function describe({ problem, solver, kind, seed, penalties, seconds }: Run): string {
  const outcome = penalties ? `${penalties.hard} hard, ${penalties.soft} soft` : "no plan";
  return `${problem}, ${solver}, ${kind}, seed ${seed}: ${outcome} in ${seconds.toFixed(1)} s`;
}

async function compare(flags: Flags): Promise<void> {
  if (flags.fet)
    return console.log(await compareWithFet(new RegExp(flags.fet === true ? "" : flags.fet), flags.seconds));
  const settings = { ...flags, core: spareCore() };
  const all = await schedule(flags);
  console.error(`With nothing stored, the runs take up to ${minutesFor(all, settings).toFixed(1)} minutes.`);
  if (flags.seeds < 3) console.error("Fewer than three seeds tell nothing of the spread. Do not publish these.");
  if (flags.dryRun) return;

  const runs: Run[] = [];
  const failures: string[][] = [];
  for (const series of all) {
    try {
      const finished: Run[] = [];
      for await (const { stored, ...run } of runSeries(series, settings)) {
        console.error(describe(run) + (stored ? " (stored)" : ""));
        finished.push(run);
      }
      // Half a series would pass for a whole one in the tables.
      runs.push(...finished);
    } catch (error) {
      console.error(`${series.subject.name}, ${series.solver.id}: ${(error as Error).message}`);
      failures.push([series.subject.name, series.solver.title]);
      process.exitCode = 1;
    }
  }

  const report =
    conditions(all, settings) +
    tables([...new Set(all.map(({ subject }) => subject))], runs, flags.seconds) +
    table("These failed, and are missing above.", 2, ["Problem", "Solver"], failures);
  console.log(`\n${report.trimEnd()}`);
  await writeAtomically(join(flags.results, "tables.md"), report);
}

try {
  await new Command("npm run bench:peers --")
    .description("Runs Plansmith and other solvers on the same problems, and prints Markdown tables.")
    .option("--seconds <number>", "of each run", atLeast(0.1), 60)
    .option("--seeds <count>", "runs of each solver on each problem", atLeast(1, true), 3)
    .option("--warm-up <seconds>", "for the JVM and for Node, on each problem", atLeast(0), 30)
    .option("--same-moves", "only the runs with the same moves")
    .option("--peers <list>", "with commas", PEERS.map(({ id }) => id).join(","))
    .option("--problems <list>", "catalogue names, with commas; NAME:PEER+PEER keeps one to those peers", PROBLEMS)
    .option("--results <folder>", "where finished runs and their plans are stored", join(HOME, "results"))
    .option("--fet [pattern]", "instead, compare with fet-cl on its sample files, or those whose paths match")
    .option("--fresh", "measure again what is stored")
    .option("--dry-run", "install, load the problems and say how long the runs would take")
    .action(compare)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
