import {
  type Assignments,
  ConfigError,
  type Disruption,
  type Pin,
  parseConfig,
  type SolverConfig,
} from "../engine/index.ts";
import { formatJson, Json } from "../formats/json.ts";
import type { Source } from "../formats/source.ts";
import type { Planner } from "../planner/planner.ts";

export const WORK_FORMAT = "plansmith-work";
export const WORK_FIELDS = ["settings", "pins", "disruption", "publication"] as const;
const VERSION = 1;

/** The plan that was last handed out. */
export interface Publication {
  /** When, as an ISO moment. */
  readonly at: string;
  /** With its plan, as Plansmith JSON has it. */
  readonly problem: Record<string, unknown>;
}

/** What a work file holds besides the problem and its plan. Weights are among the settings. */
export interface Work {
  readonly settings: SolverConfig;
  readonly pins: readonly Pin[];
  readonly disruption?: Disruption;
  readonly publication?: Publication;
}

export function writeWork<Problem>(
  example: Planner<Problem>,
  plan: Problem,
  { settings, pins, disruption, publication }: Work,
): string {
  const head = { format: WORK_FORMAT, version: VERSION, example: example.id };
  return `${formatJson({ ...head, settings, pins, problem: example.toJson(plan), disruption, publication })}\n`;
}

/** Undefined for any other kind of file. Its problem and plan are read like those of a Plansmith file, by open.ts. */
export function readWork(source: Source): Work | undefined {
  if (!source.text.includes(`"${WORK_FORMAT}"`) || !/^\s*\{/.test(source.text)) return undefined;
  const json = Json.parse(source);
  if (json.field("format").data !== WORK_FORMAT) return undefined;
  const [settings, pins, disruption, publication] = WORK_FIELDS.map((name) => json.field(name).optional);
  return {
    settings: settings ? readSettings(settings) : {},
    pins: pins?.list().map(readPin) ?? [],
    ...(disruption && { disruption: readDisruption(disruption) }),
    ...(publication && { publication: readPublication(publication) }),
  };
}

function readSettings(json: Json): SolverConfig {
  try {
    // The parsed copy would have lost the order in which a form lists the stop rules.
    parseConfig(json.data);
    return json.data as SolverConfig;
  } catch (error) {
    throw error instanceof ConfigError ? json.error(`In settings: ${error.message}`) : error;
  }
}

function readPin(json: Json): Pin {
  const { list, name, id, variable, head } = json.fields("list", "name", "id", "variable", "head");
  return {
    list: list.text(),
    name: name.text(),
    ...(id.optional && { id: typeof id.data === "number" ? id.data : id.text() }),
    ...(variable.optional && { variable: variable.text() }),
    ...(head.optional && { head: head.integer() }),
  };
}

function readPublication(json: Json): Publication {
  const { at, problem } = json.fields("at", "problem");
  if (Number.isNaN(Date.parse(at.text()))) throw at.mismatch("a moment such as 2027-03-01T09:00:00Z");
  problem.values();
  return { at: at.text(), problem: problem.data as Publication["problem"] };
}

function readDisruption(json: Json): Disruption {
  const { from, weight } = json.fields("from", "weight");
  for (const variable of from.values()) {
    for (const held of variable.values())
      for (const name of Array.isArray(held.data) ? held.list() : [held]) name.text();
  }
  return { from: from.data as Assignments, weight: weight.integer() };
}
