import type { PhaseConfig, SolverConfig, StopConfig } from "../../engine/index.ts";
import type { Planner } from "../../planner/planner.ts";
import { CONSTRUCTION_PICKS, CONSTRUCTIONS, MODES, nameOf, SCORE_TYPES, SCORERS } from "./vocabulary.ts";
import { writeSearch } from "./write-search.ts";
import { element, type Lines, leaf, optional, Writing } from "./writing.ts";

/** Drools Planner's XML for these settings. What it cannot say is in the notices, and in a comment in the text. */
export function writeSolverXml(
  config: SolverConfig,
  example: Planner<unknown>,
  problem: unknown,
): { text: string; notices: string[] } {
  const { version: _, mode, seed, scorer, judge, stop, phases = [], ...unused } = config;
  const writing = new Writing(example, problem);
  const { mapping, model, notices } = writing;
  const { droolsClass } = example;
  writing.omitAll("", unused);
  if (!scorer && model.scorers[0] !== "rules") {
    notices.push(`scorer is written as the rules, since XML must name one. Left out, it means ${model.scorers[0]}.`);
  }
  const scoring = element(
    "scoreDirectorFactory",
    leaf("scoreDefinitionType", nameOf(SCORE_TYPES, mapping.simpleScore ? "simple" : model.zero.shape)),
    writeScorer(scorer ?? "rules", "scorer", writing),
    judge ? element("assertionScoreDirectorFactory", writeScorer(judge, "judge", writing)) : [],
  );
  const termination = writeStop(stop, "stop", writing);
  const stages = phases.flatMap((phase, at) => writePhase(phase, `phases[${at}]`, writing));
  if (stages.length === 0)
    notices.push("There are no phases. Plansmith then chooses them, but Drools Planner needs one.");
  const solver = element(
    "solver",
    leaf("environmentMode", nameOf(MODES, mode)),
    leaf("randomSeed", seed),
    leaf("solutionClass", droolsClass && writing.qualified(`domain.${droolsClass}`)),
    leaf("planningEntityClass", droolsClass && writing.qualified(`domain.${mapping.entityClass}`)),
    scoring,
    termination,
    stages,
  );
  // A comment can hold no two hyphens in a row.
  const comment = notices.map((notice) => `<!-- ${notice.replace(/-(?=-)|\p{C}/gu, " ")} -->`);
  return { text: ['<?xml version="1.0" encoding="UTF-8"?>', ...comment, ...solver, ""].join("\n"), notices };
}

function writeScorer(kind: NonNullable<SolverConfig["scorer"]>, path: string, writing: Writing): Lines {
  if (kind === "rules") return leaf("scoreDrl", `/org/optaplanner/examples/${writing.mapping.scoreDrl}`);
  const name = kind === "simple" ? "SimpleScoreCalculator" : "IncrementalScoreCalculator";
  return leaf(nameOf(SCORERS, kind) ?? "", writing.standIn(path, name));
}

function writeStop(stop: StopConfig = {}, path: string, writing: Writing): Lines {
  const { seconds, score, steps, unimprovedSteps, any = [], all = [], feasible, ...unused } = stop;
  writing.omitAll(path, { ...unused, feasible: feasible || undefined });
  const each = (rules: readonly StopConfig[], key: string): Lines =>
    rules.flatMap((rule, at) => writeStop(rule, `${path}.${key}[${at}]`, writing));
  const limits = [
    seconds === undefined ? [] : writeTime(seconds, path, writing),
    leaf("scoreAttained", score && writing.score(`${path}.score`, score)),
    leaf("maximumStepCount", steps),
    leaf("maximumUnimprovedStepCount", unimprovedSteps),
    each(any, "any"),
  ].flat();
  const awaited = each(all, "all");
  const and = awaited.length > 0 ? element("termination", leaf("terminationCompositionStyle", "AND"), awaited) : [];
  return limits.length > 0 ? optional("termination", limits, and) : and;
}

function writeTime(seconds: number, path: string, writing: Writing): Lines {
  if (Number.isInteger(seconds)) return leaf("maximumSecondsSpend", seconds);
  const milliseconds = Math.max(1, Math.round(seconds * 1000));
  if (milliseconds / 1000 !== seconds) writing.notices.push(`${path}.seconds is rounded to whole milliseconds.`);
  return leaf("maximumTimeMillisSpend", milliseconds);
}

function writePhase({ stop, ...phase }: PhaseConfig, path: string, writing: Writing): Lines {
  const written = (tag: string, unused: object, ...children: Lines[]): Lines => {
    writing.omitAll(path, { ...unused, type: undefined });
    return element(tag, writeStop(stop, `${path}.stop`, writing), ...children);
  };
  const custom = (name: string, unused: object): Lines =>
    written("customSolverPhase", unused, leaf("customSolverPhaseCommandClass", writing.standIn(path, name)));

  switch (phase.type) {
    case "construction": {
      if (!phase.algorithm) return custom("SolutionInitializer", phase);
      const { algorithm, pickEarly, ...unused } = phase;
      const name = nameOf(CONSTRUCTIONS, algorithm);
      if (!name) return writing.omit(path, algorithm);
      const pick = leaf("constructionHeuristicPickEarlyType", nameOf(CONSTRUCTION_PICKS, pickEarly));
      return written("constructionHeuristic", unused, leaf("constructionHeuristicType", name), pick);
    }
    case "custom":
      return custom(phase.name, { ...phase, name: undefined });
    case "localSearch": {
      const { type: _, ...search } = phase;
      return written("localSearch", {}, writeSearch(search, path, writing));
    }
    case "bruteForce":
      return written("bruteForce", phase);
    default:
      return writing.omit(path, phase.type);
  }
}
