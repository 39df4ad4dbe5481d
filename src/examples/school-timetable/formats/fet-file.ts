import { quote } from "../../../formats/message-text.ts";
import type { Xml } from "../../../formats/xml.ts";
import { distinct } from "../../../planner/layout.ts";

/** FET tells "Ann" from "Ann ", so a name keeps its spaces. */
export const nameIn = (xml: Xml): string => (xml.text() ? xml.untrimmed : `(no name${xml.untrimmed})`);

export function isOn(xml: Xml, tag: string, otherwise = false): boolean {
  const word = xml.optionalChild(tag)?.choice(["true", "yes", "1", "false", "no", "0"]);
  return word ? ["true", "yes", "1"].includes(word) : otherwise;
}

/** An element that is missing or empty stands for any. */
export function filled(xml: Xml, ...tags: string[]): Xml | undefined {
  return tags.map((tag) => xml.optionalChild(tag)).find((child) => child?.untrimmed);
}

/** One of a file's lists of named things. */
export class FetList {
  readonly names: readonly string[];
  private readonly labels: readonly string[];
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    private readonly kind: string,
    names: readonly string[],
  ) {
    this.names = [...new Set(names)];
    this.labels = distinct(this.names);
    this.positions = new Map(this.names.map((name, at) => [name, at]));
  }

  positionOf(xml: Xml): number {
    const position = this.positions.get(nameIn(xml));
    if (position !== undefined) return position;
    throw xml.error(`The file has no ${this.kind} called ${quote(xml.untrimmed)}. Add it, or check its spelling.`);
  }

  nameOf(xml: Xml): string {
    return this.names[this.positionOf(xml)];
  }

  /** What a link to it says. */
  labelOf(xml: Xml): string {
    return this.labels[this.positionOf(xml)];
  }
}

export interface Activity {
  readonly code: string;
  readonly subject: string;
  readonly teachers: readonly string[];
  readonly classes: readonly string[];
  readonly tags: readonly string[];
  readonly periods: number;
  /** Which part of a split activity it is, from 1. */
  readonly component: number;
}

/** What a constraint may refer to. */
export interface FetFile {
  readonly days: FetList;
  readonly hours: FetList;
  readonly teachers: FetList;
  readonly classes: FetList;
  readonly rooms: FetList;
  /** The active ones, by id. */
  readonly activities: ReadonlyMap<string, Activity>;
  readonly inactive: ReadonlySet<string>;
}
