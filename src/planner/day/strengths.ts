import { hard, type Model, type ModelBuilder, ModelError, scorePlan, soft, type Weight } from "../../engine/index.ts";
import { quote } from "../../formats/message-text.ts";
import { Column } from "../tables/column.ts";
import type { Fields, Schema } from "../tables/schema.ts";
import type { Columns } from "../tables/types.ts";
import { shown } from "../tables/values.ts";
import type { RuleSentence, Strength } from "./declaration.ts";

export const STRENGTHS: readonly Strength[] = ["must", "prefer", "off"];

/** Enough to outweigh most preferences, since the rule was a must. */
const RELAXED_WEIGHT = 100;

type Sentences = Readonly<Record<string, RuleSentence>>;

const listOfRules = (title: string, help: string): Column =>
  new Column({ kind: "text", many: true, optional: true, title, help, rare: true });

/** The settings that every planner with tables has. They name only the rules that differ from their declaration. */
export const STRENGTH_SETTINGS: Columns = {
  must: listOfRules("Must", "The rules that are made a must, by name."),
  prefer: listOfRules("Prefer", "The rules that are made a preference, by name."),
  off: listOfRules("Off", "The rules that are switched off, by name."),
};

const namedAs = (problem: unknown, strength: Strength): readonly string[] =>
  ((problem as Fields)[strength] as string[] | undefined) ?? [];

/** What the user has made of a rule, if anything, and if its sentence allows that. */
export function strengthIn(problem: unknown, rule: string, sentences: Sentences): Strength | undefined {
  const may = (Object.hasOwn(sentences, rule) && sentences[rule].may) || STRENGTHS;
  return STRENGTHS.findLast((one) => may.includes(one) && namedAs(problem, one).includes?.(rule));
}

/** A choice that changes nothing is let through, since its rule may come back with other data, but not in silence. */
export function idleChoices<Problem>(model: Model<Problem>, problem: Problem, sentences: Sentences = {}): string[] {
  const choices = STRENGTHS.flatMap((strength) => namedAs(problem, strength).map((rule) => ({ rule, strength })));
  if (choices.length === 0) return [];
  // Only a rule without a sentence needs the model, which is slow to score for a large problem.
  const rules = choices.every(({ rule }) => Object.hasOwn(sentences, rule)) ? [] : scorePlan(model, problem).rules;
  const others = rules.filter(({ name }) => !sentenceFor(sentences, name));
  const names = [...Object.keys(sentences), ...others.map(({ name }) => name)];
  return choices.flatMap(({ rule, strength }) => {
    if (!names.includes(rule))
      return `There is no rule ${quote(rule)} to set to ${strength}. The rules are ${names.join(", ")}.`;
    const counted = others.find(({ name }) => name === rule);
    const holds = counted
      ? (counted.weight === 0 ? "off" : counted.hard ? "must" : "prefer") === strength
      : strengthIn(problem, rule, sentences) === strength;
    return holds ? [] : `The rule ${quote(rule)} cannot be set to ${strength}, so that has no effect.`;
  });
}

/** The sentence that stands for one of the model's rules, with its name. */
export const sentenceFor = (sentences: Sentences, rule: string): [string, RuleSentence] | undefined =>
  Object.entries(sentences).find(([name, { covers = [name] }]) => covers.includes(rule));

/** A sentence's words and settings in turn: the odd parts are names of settings. */
export const partsOf = ({ says }: RuleSentence): string[] => says.split(/\{(\w+)\}/);

export function checkSentences(sentences: Sentences, schema?: Schema): void {
  for (const [name, sentence] of Object.entries(sentences)) {
    if (typeof sentence?.says !== "string" || !STRENGTHS.includes(sentence.is)) {
      throw new ModelError(`The rule "${name}" needs a sentence and a strength, such as { says: "…", is: "must" }.`);
    }
    const unknown = partsOf(sentence).find((part, at) => at % 2 && !schema?.settings.some((one) => one.name === part));
    if (unknown) throw new ModelError(`The rule "${name}" says {${unknown}}, but there is no such setting.`);
  }
}

function sentenceIn(sentence: RuleSentence, problem: Fields, schema?: Schema): string {
  const value = (name: string): string => {
    const field = schema?.settings.find((one) => one.name === name);
    return (field && shown(field, problem[name])) || "…";
  };
  return partsOf(sentence)
    .map((part, at) => (at % 2 ? value(part) : part))
    .join("");
}

function withStrength(impact: Weight, strength: Strength, weight = RELAXED_WEIGHT): Weight {
  if (strength === "off") return { ...impact, weight: 0 };
  if ((impact.kind === "hard") === (strength === "must")) return impact;
  return { ...impact, ...(strength === "must" ? hard() : soft(weight)) };
}

type Describe<Problem> = (model: ModelBuilder<Problem>, problem: Problem, strength: (rule: string) => Strength) => void;

/** Has a model's rules count as firmly as the problem says, and gives them their sentences. */
export function withStrengths<Problem>(
  describe: Describe<Problem>,
  sentences: Sentences = {},
  schema?: Schema,
): (model: ModelBuilder<Problem>, problem: Problem) => void {
  return (builder, problem) => {
    const isChosen = schema && STRENGTHS.some((strength) => (problem as Fields)[strength]);
    const chosen = (name: string): Strength | undefined =>
      isChosen ? strengthIn(problem, name, sentences) : undefined;
    function strength(name: string): Strength {
      if (Object.hasOwn(sentences, name)) return chosen(name) ?? sentences[name].is;
      throw new ModelError(`The model asks for the strength of "${name}", which is not among the planner's rules.`);
    }
    if (!isChosen && Object.keys(sentences).length === 0) return describe(builder, problem, strength);

    function rule(name: string, second: string | Weight, third?: Weight): void {
      const [given, impact] = typeof second === "string" ? [second, third] : [undefined, second];
      const [key = name, sentence] = sentenceFor(sentences, name) ?? [];
      const wanted = chosen(key) ?? sentence?.is;
      const description = given ?? (sentence && sentenceIn(sentence, problem as Fields, schema));
      const counted = (impact?.kind && wanted ? withStrength(impact, wanted, sentence?.weight) : impact) as Weight;
      if (description === undefined) builder.rule(name, counted);
      else builder.rule(name, description, counted);
    }
    // A hand-written score or bound has its levels built in, so it holds only for the model's own strengths.
    const own: Fields = isChosen ? { rule, simple() {}, bound() {}, lowerBound() {} } : { rule };
    const get = (target: ModelBuilder<Problem>, name: string): unknown =>
      Object.hasOwn(own, name) ? own[name] : Reflect.get(target, name);
    describe(new Proxy(builder, { get }), problem, strength);
  };
}
