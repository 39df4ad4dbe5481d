import { ConfigError, describeModel, type ModelDescription, Score } from "../../engine/index.ts";
import type { Xml } from "../../formats/xml.ts";
import type { DroolsMapping } from "../../planner/drools-mapping.ts";
import type { Planner } from "../../planner/planner.ts";

export type Mapping = Omit<DroolsMapping<unknown>, "read">;

/** An example that Drools Planner lacks has no aliases, and goes by the model's own names. */
export const mappingOf = ({ id, drools }: Planner<unknown>): Mapping =>
  drools ?? { entityClass: "Entity", variables: {}, scoreDrl: `${id}.drl` };

/** What the parts of the reader share while they read one `<solver>` for one problem. */
export class Reading {
  readonly id: string;
  readonly mapping: Mapping;
  readonly model: ModelDescription;
  /** The selectors whose moves can be drawn but not listed. */
  readonly drawn = new Set<Xml | undefined>();
  private readonly problem: unknown;
  private readonly origins = new Map<unknown, Xml>();
  private readonly said = new Map<string, Xml>();

  constructor(example: Planner<unknown>, problem: unknown) {
    this.id = example.id;
    this.mapping = mappingOf(example);
    this.model = describeModel(example.model, problem);
    this.problem = problem;
  }

  /** How many things there are to place. */
  get entities(): number {
    const [{ list, elements }] = this.model.variables;
    return this.lengthOf(elements ?? list);
  }

  /** Whether they all go into one list, as the cities of a tour do. */
  get hasOneList(): boolean {
    return this.lengthOf(this.model.variables[0].list) === 1;
  }

  private lengthOf(list: string): number {
    return (this.problem as Record<string, readonly unknown[] | undefined>)[list]?.length ?? 0;
  }

  /** Says that a near equivalent runs. The same words are said once. */
  notice(xml: Xml, words: string): void {
    if (!this.said.has(words)) this.said.set(words, xml);
  }

  /** Says of settings that Plansmith has no use for that they do nothing. */
  ignore(elements: readonly Xml[]): void {
    for (const xml of elements) this.notice(xml, `<${xml.tag}> has no effect here.`);
  }

  /** Each with its file and line. */
  get notices(): string[] {
    return [...this.said].sort(([, a], [, b]) => a.line - b.line).map(([words, xml]) => xml.error(words).message);
  }

  /** A part of the configuration without its empty settings. It remembers its element, for errors found later. */
  part<Part extends object>(xml: Xml, settings: Part): Part {
    const given = Object.entries(settings).filter(([, value]) => value !== undefined && value?.length !== 0);
    const part = Object.fromEntries(given) as Part;
    this.origins.set(part, xml);
    return part;
  }

  originOf(part: unknown): Xml | undefined {
    return this.origins.get(part);
  }

  /** A score in the model's shape. */
  score(xml: Xml): string {
    const { shape, levels } = parseScore(xml);
    const { zero } = this.model;
    if (shape === zero.shape) return new Score(shape, levels).toString();
    const level = shape === "simple" && this.mapping.simpleScore;
    if (!level) throw xml.mismatch(`a score of the form ${zero}`);
    return new Score(zero.shape, level === "hard" ? [levels[0], 0] : [0, levels[0]]).toString();
  }
}

function parseScore(xml: Xml): Score {
  try {
    return Score.parse(xml.text());
  } catch (error) {
    throw error instanceof ConfigError ? xml.mismatch("a score such as -6 or 0hard/-120soft") : error;
  }
}
