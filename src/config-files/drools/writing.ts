import { describeModel, type ModelDescription, Score } from "../../engine/index.ts";
import { escapeXml } from "../../formats/xml.ts";
import type { Planner } from "../../planner/planner.ts";
import { type Mapping, mappingOf } from "./reading.ts";

/** Lines of XML. */
export type Lines = readonly string[];

/** An element with a value, or nothing if there is none. */
export const leaf = (tag: string, value: string | number | boolean | undefined): Lines =>
  value === undefined ? [] : [`<${tag}>${escapeXml(String(value))}</${tag}>`];

export function element(tag: string, ...children: readonly Lines[]): Lines {
  const inside = children.flat();
  return inside.length > 0 ? [`<${tag}>`, ...inside.map((line) => `  ${line}`), `</${tag}>`] : [`<${tag}/>`];
}

/** An element, or nothing if it would be empty. */
export const optional = (tag: string, ...children: readonly Lines[]): Lines =>
  children.some(({ length }) => length > 0) ? element(tag, ...children) : [];

/** What the parts of the writer share while they write one configuration. A `path` is a setting's, as in JSON. */
export class Writing {
  readonly mapping: Mapping;
  readonly model: ModelDescription;
  readonly notices: string[] = [];

  constructor(example: Planner<unknown>, problem: unknown) {
    this.mapping = mappingOf(example);
    this.model = describeModel(example.model, problem);
  }

  /** Says that a setting, or one of this `kind`, cannot be written. */
  omit(path: string, kind?: string): Lines {
    this.notices.push(`${path}${kind ? ` (${kind})` : ""} is left out: Drools Planner has no such setting.`);
    return [];
  }

  /** Takes whatever a writer has not used, so that no setting, however new, is lost without a word. */
  omitAll(path: string, unused: object): void {
    for (const [key, value] of Object.entries(unused))
      if (value !== undefined) this.omit(path ? `${path}.${key}` : key);
  }

  /** A class in the package of Drools Planner's example. */
  qualified(name: string): string {
    return `org.optaplanner.examples.${this.mapping.scoreDrl.split(/[/.]/)[0]}.${name}`;
  }

  /** A name that Plansmith reads back, but that Drools Planner has no class for. */
  standIn(path: string, name: string): string {
    this.notices.push(`${path} is written as the class ${name}. Drools Planner needs a Java class in its place.`);
    return name;
  }

  /** A score in the shape that Drools Planner's example has. */
  score(path: string, text: string): string {
    const { simpleScore } = this.mapping;
    const { levels } = Score.parse(text);
    if (!simpleScore || levels.length !== 2) return text;
    const [kept, other] = simpleScore === "hard" ? levels : [levels[1], levels[0]];
    if (other !== 0) this.notices.push(`${path} keeps only its ${simpleScore} level: Drools Planner has one here.`);
    return String(kept);
  }
}
