import { closest } from "fastest-levenshtein";
import type { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import type { Xml } from "../../formats/xml.ts";
import { EARLIER_TAGS, entryOf } from "./vocabulary.ts";

const JAVA = "names Java code, which Plansmith does not run.";
const REFUSED: Readonly<Record<string, string>> = {
  scoreDefinitionClass: `${JAVA} Use <scoreDefinitionType>.`,
  terminationClass: `${JAVA} Use the limits that <termination> has.`,
  acceptorClass: `${JAVA} Use one of the built-in acceptors.`,
  foragerClass: `${JAVA} Use <minimalAcceptedSelection> and <pickEarlyType>.`,
  deciderScoreComparatorFactoryClass: `${JAVA} Use <deciderScoreComparatorFactoryType>.`,
  selectorProbabilityWeightFactory: `${JAVA} Use <fixedProbabilityWeight>.`,
  solverBenchmarkRankingComparatorClass: `${JAVA} Write the comparator as a module, and give it to --ranking.`,
  solverBenchmarkRankingWeightFactoryClass: `${JAVA} Write a comparator as a module, and give it to --ranking.`,
  randomFactoryClass: `${JAVA} Use <randomSeed>.`,
  partitionedSearch: "has no counterpart here. Move its phases into <solver>, and use <moveThreadCount>.",
  selectedCountLimit: "has no counterpart here. Use <acceptedCountLimit> in <forager>.",
  unimprovedScoreDifferenceThreshold: "has no counterpart here. Leave it out, or use <diminishedReturns>.",
  selector: "is from before Drools Planner 5.5. Use <moveListFactory>, <changeMoveSelector> or the like.",
};

/** An element's tag as Drools Planner would have it. */
export const tagOf = ({ tag }: Xml): string => entryOf(EARLIER_TAGS, tag) ?? tag;

const isAmong = (xml: Xml, tags: readonly string[]): boolean => tags.includes(xml.tag) || tags.includes(tagOf(xml));

/** The one element with any of these tags, or none. */
function single(parent: Xml, tags: readonly string[]): Xml[] {
  const [first, second] = parent.children().filter((child) => isAmong(child, tags));
  if (second) throw second.error(`<${parent.tag}> already has <${first.tag}>, on line ${first.line}. Keep one.`);
  return first ? [first] : [];
}

/** An element of settings, laid over the ones that it inherits from. Whatever it cannot take is refused at once. */
export class Block<Tag extends string = string> {
  /** The inherited first. */
  private readonly layers: readonly Xml[];

  constructor(layers: readonly Xml[], tags: readonly Tag[], attributes: readonly string[] = []) {
    this.layers = layers;
    for (const layer of layers) {
      refuseAttributes(layer, attributes);
      if (layer.ownText) throw layer.error(`<${layer.tag}> takes elements, not the text ${quote(layer.ownText)}.`);
      const stray = layer.children().find((child) => !isAmong(child, tags));
      if (stray) throw strayError(layer, stray, tags);
    }
  }

  /** The elements with any of these tags, in the order in which they stand. */
  elements(...tags: readonly Tag[]): Xml[] {
    return this.layers.flatMap((layer) => layer.children().filter((child) => isAmong(child, tags)));
  }

  /** The layers of a block inside this one. */
  inner(tag: Tag): Xml[] {
    return this.layers.flatMap((layer) => single(layer, [tag]));
  }

  /** A setting that may go by several tags. The block's own overrides an inherited one. */
  value(...tags: readonly Tag[]): Xml | undefined {
    return this.layers.flatMap((layer) => single(layer, tags).map(leaf)).at(-1);
  }

  required(tag: Tag): Xml {
    return this.value(tag) ?? this.layers[this.layers.length - 1].child(tag);
  }

  /** A setting that may be repeated. */
  values(...tags: readonly Tag[]): Xml[] {
    return this.elements(...tags).map(leaf);
  }
}

function leaf(xml: Xml): Xml {
  refuseAttributes(xml);
  const [inner] = xml.children();
  if (inner) throw inner.error(`<${xml.tag}> takes a value, not the element ${quote(inner.tag)}.`);
  if (!xml.text()) throw xml.error(`<${xml.tag}> is empty. Give it a value, or leave it out.`);
  return xml;
}

function refuseAttributes(xml: Xml, allowed: readonly string[] = []): void {
  const name = xml.attributeNames.find((one) => !allowed.includes(one));
  if (name !== undefined) throw xml.error(`<${xml.tag}> takes no attribute ${quote(name)}. Settings are elements.`);
}

function strayError(parent: Xml, stray: Xml, tags: readonly string[]): InputError {
  if (Object.hasOwn(REFUSED, stray.tag)) return stray.error(`<${stray.tag}> ${REFUSED[stray.tag]}`);
  const names = [...tags, ...Object.keys(EARLIER_TAGS).filter((later) => tags.includes(EARLIER_TAGS[later]))];
  const advice = tags.length > 0 ? `The nearest valid name is <${nearest(stray.tag, names)}>.` : "It takes none.";
  return stray.error(`<${parent.tag}> has no element ${quote(stray.tag)}. ${advice}`);
}

const nearest = (name: string, names: readonly string[]): string => closest(name.slice(0, 100), names);

/** The error for a value that is none of these `names`. */
export function unknown(xml: Xml, name: string, names: readonly string[], otherwise = ""): InputError {
  const advice = names.length > 0 ? `The nearest valid name is ${nearest(name, names)}.` : "";
  return xml.error(`<${xml.tag}> cannot be ${quote(name)}. ${advice} ${otherwise}`.replace("  ", " ").trim());
}

/** What one of Drools Planner's constants means. */
export function keyword<Meaning>(xml: Xml, meanings: Readonly<Record<string, Meaning>>): Meaning {
  const name = xml.text().toUpperCase();
  if (Object.hasOwn(meanings, name)) return meanings[name];
  throw unknown(xml, name, Object.keys(meanings));
}

/** A class without its package, so that org.drools.planner and org.optaplanner are alike. */
export const className = (xml: Xml): string => xml.text().split(/[.$]/).at(-1) ?? "";

export const isTrue = (xml: Xml): boolean => xml.choice(["true", "false"]) === "true";
