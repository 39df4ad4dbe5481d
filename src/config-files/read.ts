import { checkConfig, parseConfig } from "../engine/index.ts";
import { InputError } from "../formats/input-error.ts";
import { Json } from "../formats/json.ts";
import { checkSettingsSize } from "../formats/limits.ts";
import { quote } from "../formats/message-text.ts";
import type { Source } from "../formats/source.ts";
import { Xml } from "../formats/xml.ts";
import type { Planner } from "../planner/planner.ts";
import { readSolver, type Settings } from "./drools/read-solver.ts";
import { findFault } from "./fault.ts";

/** Reads a solver's settings, as JSON or as Drools Planner's XML, and makes sure that they can run on this problem. */
export function readSettings(source: Source, example: Planner<unknown>, problem: unknown): Settings {
  checkSettingsSize(source);
  if (!/\S/.test(source.text)) throw new InputError("The file is empty.", { file: source.name, line: 1 });
  if (/^\s*</.test(source.text)) return readSolver([solverIn(source)], example, problem);
  const json = Json.parse(source);
  const fault = findFault(json.data, (config) => checkConfig(example.model, problem, parseConfig(config)));
  if (!fault) return { config: parseConfig(json.data), notices: [] };
  const place = fault.path.reduce<Json>(
    (at, step) => (typeof step === "number" ? at.list()[step] : at.field(step)),
    json,
  );
  throw place.error(fault.message);
}

function solverIn(source: Source): Xml {
  const xml = Xml.parse(source);
  if (xml.tag === "solver") return xml;
  throw xml.error(
    xml.tag === "plannerBenchmark"
      ? "This is a benchmark, where one solver is needed. Run it with plansmith benchmark, or copy out a <solver>."
      : `The outermost element of a solver configuration is <solver>, but here it is ${quote(xml.tag)}.`,
  );
}
