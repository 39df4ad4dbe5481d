import { describeModel, type Model, type ModelDescription } from "../../engine/index.ts";
import type { Column } from "../../formats/sheets/table.ts";
import type { Planner } from "../planner.ts";
import type { Field, Fields } from "../tables/schema.ts";
import { sheetColumn } from "../tables/sheets.ts";
import { shown, writeValue } from "../tables/values.ts";
import type { Strength } from "./declaration.ts";
import { partsOf, STRENGTHS, sentenceFor, strengthIn } from "./strengths.ts";

/** A setting with its value, as a form holds it. */
export interface Blank extends Column {
  readonly text: string;
}

/** One line of the list of rules. */
export interface RuleLine {
  readonly name: string;
  /** The words and settings of a declared sentence. A rule of the model alone has its description. */
  readonly parts?: readonly (string | Blank)[];
  /** The model's rules that it stands for. */
  readonly covers: readonly string[];
  readonly strength: Strength;
  /** What the problem can make of it. Where that is nothing, only a weight of 0 switches it off. */
  readonly may: readonly Strength[];
}

/** What the page knows of a problem's working day, whatever its plan. */
export interface DayOutline {
  readonly rules: readonly RuleLine[];
  readonly now?: Blank;
  /** The title of the step to the next period. */
  readonly nextPeriod?: string;
  readonly hasSummary: boolean;
}

function blankOf(field: Field, problem: unknown): Blank {
  const value = (problem as Fields)[field.name];
  const text = (item: unknown): string => {
    if (field.kind === "flag") return item ? "yes" : "no";
    return field.kind === "dateTime" ? String(writeValue(field, item) ?? "") : shown(field, item);
  };
  return { ...sheetColumn(field), text: field.many ? ((value ?? []) as unknown[]).map(text).join(", ") : text(value) };
}

/** Describes a problem's model, and on the way notes the rules that the model's own code declares. */
export function describeDay<Problem>(
  planner: Planner<Problem>,
  problem: Problem,
): { model: ModelDescription; day: DayOutline } {
  const { schema, rules: sentences = {} } = planner;
  // The rules that the engine adds, for routes or a schedule, never pass here, and so cannot change their strength.
  const own = new Map<string, { weight: number; rewards: boolean }>();
  const watched: Model<Problem> = {
    describe(builder, given) {
      const rule = (...said: [string, ...unknown[]]): void => {
        Reflect.apply(builder.rule, builder, said);
        const { weight, penalties } = said.at(-1) as { weight: number; penalties?: { rewards: boolean }[] };
        if (penalties) own.set(said[0], { weight, rewards: penalties.some(({ rewards }) => rewards) });
      };
      const get = (target: typeof builder, name: string): unknown =>
        name === "rule" ? rule : Reflect.get(target, name);
      planner.model.describe(new Proxy(builder, { get }), given);
    },
  };
  const model = describeModel(watched, problem);
  const setting = (name: string): Blank | undefined => {
    const field = schema?.settings.find((one) => one.name === name);
    return field && blankOf(field, problem);
  };
  const declared = Object.entries(sentences).map(
    ([name, sentence]): RuleLine => ({
      name,
      parts: partsOf(sentence).map((part, at) => (at % 2 ? (setting(part) ?? "") : part)),
      covers: model.rules.flatMap((rule) => (sentenceFor(sentences, rule.name)?.[0] === name ? rule.name : [])),
      strength: strengthIn(problem, name, sentences) ?? sentence.is,
      may: schema ? STRENGTHS.filter((one) => sentence.may?.includes(one) ?? true) : [],
    }),
  );
  const others = model.rules
    .filter(({ name }) => !sentenceFor(sentences, name))
    .map(({ name, hard }): RuleLine => {
      const seen = schema && own.get(name);
      const mayBeMust = model.zero.shape !== "simple" && !seen?.rewards;
      const isOff = seen && strengthIn(problem, name, sentences) === "off";
      return {
        name,
        covers: [name],
        strength: isOff ? "off" : hard ? "must" : "prefer",
        may: seen ? STRENGTHS.filter((one) => one !== "must" || mayBeMust || hard) : [],
      };
    });
  const day = {
    rules: [...declared, ...others],
    now: setting("now"),
    nextPeriod: planner.change && planner.nextPeriod?.title,
    hasSummary: planner.summary !== undefined,
  };
  return { model, day };
}
