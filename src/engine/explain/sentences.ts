import type { Node, NodeOf, Penalty } from "../graph/nodes.ts";
import type { Selector } from "../graph/paths.ts";
import { nameOf } from "../model/describe-value.ts";
import type { Names, Thing } from "../model/names.ts";
import type { Rule } from "../scoring/scoring.ts";

type Item = Record<string, unknown>;

const THINGS_NAMED = 4;
const VALUES_NAMED = 3;
const amounts = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

/** Puts a match into words for a rule that has no `explain`: who is involved, how, and what that does to the rule. */
export class Sentences {
  /** The step that made the items, and the tests that they have passed since. */
  private readonly origin: Node;
  private readonly tests: Selector[] = [];
  private readonly title: string;

  constructor(
    private readonly rule: Rule,
    private readonly penalty: Penalty,
    private readonly names: Names,
  ) {
    let node = penalty.input;
    for (; ["filter", "reading", "exists", "firstOfEach"].includes(node.kind); node = (node as NodeOf<"filter">).input)
      if (node.kind === "filter") this.tests.push(node.test);
    this.origin = node;
    const firstSentence = rule.description?.split(/\.(?:\s+(?=\p{Lu})|$)/u)[0];
    this.title = firstSentence ? `"${firstSentence}"` : `the rule "${spaced(rule.name)}"`;
  }

  /** One item of the rule's stream. */
  about(item: unknown, things: readonly Thing[], amount: number): string {
    const { origin, penalty } = this;
    const parts = (item ?? {}) as Item;
    const isPair = penalty.pairs || origin.kind === "join";
    const state = isPair
      ? this.pair(parts, things)
      : origin.kind === "group"
        ? this.group(origin, parts, things)
        : this.single(parts);
    const counted = penalty.amount !== undefined && !penalty.pairs;
    if (state) return `${state}, which ${this.effect(amount, counted, "s")}.`;
    return `${inWords(things) || "The plan"} ${this.effect(amount, counted, things.length > 1 ? "" : "s")}.`;
  }

  /** So many things with equal keys that their pairs are not listed. `member` is one of them. */
  aboutCrowd(member: unknown, things: readonly Thing[], pairs: number): string {
    const shared = this.shared(member as Item);
    const making = `${shared && `${shared} and `}make ${amounts.format(pairs)} pairs`;
    return `${inWords(things)} ${making}, each of which ${this.effect(1, false, "s")}.`;
  }

  private effect(amount: number, counted: boolean, ending: string): string {
    const figure = amounts.format(amount);
    if (this.penalty.rewards) return `earn${ending} ${figure} for ${this.title}`;
    if (this.rule.hard) return `break${ending} ${this.title}${counted ? ` by ${figure}` : ""}`;
    return `count${ending} ${figure} against ${this.title}`;
  }

  /** "Opening and Routes have the same slot (Morning)". */
  private pair({ left, right }: Item, things: readonly Thing[]): string | undefined {
    const sides = [left, right].flatMap((side) => this.names.thingOf(side) ?? []);
    const overlap = this.origin.kind === "join" && this.origin.conditions.some(({ kind }) => kind === "overlapping");
    const how = listed([this.shared(left as Item), overlap ? "overlap" : ""]);
    return how && `${inWords(sides.length === 2 ? sides : things)} ${how}`;
  }

  private shared(left: Item): string {
    const { origin } = this;
    const keys =
      origin.kind === "join"
        ? origin.conditions.flatMap(({ kind, sides }) => (kind === "same" ? sides[0] : []))
        : (origin as NodeOf<"group">).keys.map(([, key]) => key);
    const told = keys.map((key) => {
      // A function's result has no name, so it is told only if it is a thing.
      if (typeof key !== "string") return this.names.thingOf(key(left as never))?.name ?? "";
      const steps = key.split(".");
      const name = steps.at(-1) as string;
      const value = this.wordsFor(
        name,
        steps.reduce((part, step) => part?.[step] as Item, left),
      );
      return value ? `${spaced(name)} (${value})` : spaced(name);
    });
    const [paths, others] = [true, false].map((isPath) =>
      listed(told.filter((_, at) => (typeof keys[at] === "string") === isPath)),
    );
    return listed([paths && `have the same ${paths}`, others && `share ${others}`]);
  }

  /** "Hall has 2 talks (Opening and Routes), with audience 300 in all". */
  private group({ keys, collectors }: NodeOf<"group">, item: Item, things: readonly Thing[]): string {
    const owners = keys.map(([name]) => this.names.thingOf(item[name]));
    const keyWords = keys.map(([name], at) => {
      const value = this.wordsFor(name, item[name]);
      return owners[at]?.name ?? (value ? `${spaced(name)} ${value}` : "");
    });
    const [first, ...rest] = keyWords.filter(Boolean);
    const start =
      first && owners[keyWords.indexOf(first)] ? first : first?.replace(/^./, (letter) => letter.toUpperCase());
    const subject = `${start ?? (keys.length > 0 ? "A group" : "The plan")}${rest.length > 0 ? ` (${rest.join(", ")})` : ""}`;

    const members = things.filter(
      ({ list, index }) => !owners.some((one) => one?.list === list && one.index === index),
    );
    const isOneKind = members.length > 1 && members.every(({ list }) => list === members[0].list);
    const held = isOneKind
      ? `${amounts.format(members.length)} ${spaced(members[0].list)} (${inWords(members)})`
      : inWords(members);
    const totals = collectors.map(({ kind, name }) => {
      const value = item[name];
      if (typeof value !== "number" || !Number.isFinite(value) || (kind === "count" && value === members.length))
        return "";
      return `${spaced(name)} ${amounts.format(value)}${kind === "sum" ? " in all" : ""}`;
    });
    const summed = members.length > 0 && listed(totals);
    return `${subject} has ${held || "nothing"}${summed ? `, with ${summed}` : ""}`;
  }

  /** "Routes has room Studio": those of a thing's variables and links that the rule reads. */
  private single(item: Item): string | undefined {
    const thing = this.names.thingOf(item);
    if (!thing) return undefined;
    const told = this.readOf(item).map((name) => {
      const value =
        this.names.thingOf(item[name]) || this.names.isVariable(name) ? this.wordsFor(name, item[name]) : "";
      return value ? `${spaced(name)} ${value}` : "";
    });
    const values = listed(told.filter(Boolean).slice(0, VALUES_NAMED));
    return values && `${thing.name} has ${values}`;
  }

  /** Naming any other would make a move seem to change a match that it leaves alone. */
  private readOf(item: Item): string[] {
    const read = new Set<string>();
    const watched = new Proxy(item, {
      get(_, name) {
        if (typeof name === "string") read.add(name);
        return item[name as string];
      },
    });
    for (const selector of [...this.tests, this.penalty.amount]) {
      if (typeof selector === "string") read.add(selector.split(".")[0]);
      try {
        if (typeof selector === "function") selector(watched as never);
      } catch {
        // A lookup by the item itself does not know the stand-in. What was read until then will do.
      }
    }
    return [...read];
  }

  private wordsFor(name: string, value: unknown): string | undefined {
    if (value === undefined || value === null) return undefined;
    const known = this.names.labelled(name, value) ?? this.names.thingOf(value)?.name;
    if (known !== undefined) return known;
    if (value instanceof Date) return value.toJSON()?.slice(0, 16).replace("T", " ").concat(" UTC");
    return typeof value === "object" ? nameOf(value)?.toString() : String(value);
  }
}

/** "roomCapacity" and "room-capacity" give "room capacity". */
const spaced = (name: string): string =>
  name.replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (capital) => ` ${capital.toLowerCase()}`).replace(/[_-]/g, " ");

function listed(parts: readonly string[]): string {
  const given = parts.filter(Boolean);
  return given.length < 2 ? given.join("") : `${given.slice(0, -1).join(", ")} and ${given.at(-1)}`;
}

function inWords(things: readonly Thing[]): string {
  const names = things.slice(0, THINGS_NAMED + Number(things.length === THINGS_NAMED + 1)).map(({ name }) => name);
  return listed(things.length > names.length ? [...names, `${things.length - names.length} more`] : names);
}
