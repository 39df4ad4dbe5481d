import { formatJson, Json } from "../formats/json.ts";
import type { Source } from "../formats/source.ts";
import { checkVersion } from "../formats/version.ts";
import type { Listing, Planner } from "../planner/planner.ts";
import { WORK_FIELDS, WORK_FORMAT } from "./work-file.ts";

const VERSION = 1;

/** Plansmith JSON: the problem and as much of its plan as is set. */
export function writeJson<Problem>(example: Planner<Problem>, plan: Problem): string {
  return `${formatJson({ format: "plansmith", version: VERSION, example: example.id, problem: example.toJson(plan) })}\n`;
}

/** What a file of Plansmith JSON, or a work file, holds around its problem. */
export function readEnvelope(source: Source, known: readonly Listing[]): { id: string; problem: Json } {
  const json = Json.parse(source);
  const isWork = json.field("format").choice(["plansmith", WORK_FORMAT]) === WORK_FORMAT;
  checkVersion(json.field("version"), VERSION);
  const { example, problem } = json.fields("format", "version", "example", "problem", ...(isWork ? WORK_FIELDS : []));
  return { id: example.choice([...new Set(known.map(({ id }) => id))]), problem };
}

/** Whether any variable is set, and so the JSON has more than the problem. */
export const holdsPlan = <Problem>(example: Planner<Problem>, plan: Problem): boolean =>
  JSON.stringify(example.toJson(plan)) !== JSON.stringify(example.toJson(example.withoutPlan(plan)));
