import type { Names, Thing } from "../model/names.ts";
import type { PostedPenalty } from "../scoring/network/penalty.ts";
import type { ByRow, Table } from "../scoring/network/table.ts";
import type { Rule } from "../scoring/scoring.ts";
import { Sentences } from "./sentences.ts";

/** One place where a rule costs something, or gives something. */
export interface Match {
  readonly rule: string;
  /** Weight included. Positive for a penalty, negative for a reward. */
  readonly penalty: number;
  readonly sentence: string;
  /** The facts and entities involved. */
  readonly things: readonly Thing[];
}

// A larger crowd with equal keys is one match, since its pairs would run into millions.
const LARGEST_CROWD = 30;
const DEEPEST_PART = 3;

type Found = Omit<Match, "rule" | "penalty"> & { readonly amount: number };

/** Reads a rule's matches off its tables, as they stand. */
export function matchesOf(rule: Rule, posted: readonly PostedPenalty[], names: Names, scale: number): Match[] {
  const { name, weight } = rule;
  return posted
    .flatMap((part) =>
      new Finder(part, names, new Sentences(rule, part.penalty, names))
        .findAll()
        .map(({ amount, sentence, things }) => {
          const penalty = ((part.penalty.rewards ? -1 : 1) * Math.round(amount * scale) * weight) / scale;
          return { rule: name, penalty, sentence, things };
        }),
    )
    .sort((a, b) => b.penalty - a.penalty);
}

class Finder {
  private readonly origins = new Map<Table, ByRow<readonly (readonly [Table, number])[]>>();

  constructor(
    private readonly posted: PostedPenalty,
    private readonly names: Names,
    private readonly sentences: Sentences,
  ) {}

  findAll(): Found[] {
    const { table, amounts, penalty } = this.posted;
    const read = table.reader();
    const found: Found[] = [];
    let sides: ByRow<unknown>[] | undefined;
    for (let row = 0, end = table.used?.() ?? table.size; row < end; row++) {
      if (amounts[row] === 0) continue;
      if (!penalty.pairs) {
        found.push(this.tell(read(row), amounts[row], [[table, row]]));
        continue;
      }
      const members = this.originsOf(table, row);
      if (members.length > LARGEST_CROWD) {
        const things = [...this.behind(members, new Map()).values()];
        const [[source, first]] = members;
        const sentence = this.sentences.aboutCrowd(source.reader()(first), things, amounts[row]);
        found.push({ amount: amounts[row], things, sentence });
        continue;
      }
      sides ??= [members[0][0].reader(), members[0][0].reader()];
      for (const [at, left] of members.entries()) {
        for (const right of members.slice(at + 1)) {
          found.push(this.tell({ left: sides[0](left[1]), right: sides[1](right[1]) }, 1, [left, right]));
        }
      }
    }
    return found;
  }

  private tell(item: unknown, amount: number, rows: readonly (readonly [Table, number])[]): Found {
    const { sentence, involved } = this.posted.penalty;
    const found = new Map<string, Thing>();
    if (involved) for (const each of involved(item)) this.collect(each, found, 0);
    else this.behind(rows, this.collect(item, found, 0));
    const things = [...found.values()];
    return {
      amount,
      things,
      sentence: sentence ? String(sentence(item, amount)) : this.sentences.about(item, things, amount),
    };
  }

  /** Adds the thing that an item is, or else the things among its parts, such as a group's keys. */
  private collect(item: unknown, into: Map<string, Thing>, depth: number): Map<string, Thing> {
    if (typeof item !== "object" || item === null) return into;
    const thing = this.names.thingOf(item);
    if (thing) return into.set(`${thing.index} ${thing.list}`, thing);
    if (depth === DEEPEST_PART || Array.isArray(item) || ArrayBuffer.isView(item)) return into;
    for (const part of Object.values(item)) this.collect(part, into, depth + 1);
    return into;
  }

  /** Adds the entities and facts that some rows were made from. */
  private behind(rows: readonly (readonly [Table, number])[], into: Map<string, Thing>): Map<string, Thing> {
    for (const [table, row] of rows) {
      if (table.set) this.collect(table.set.items[row], into, DEEPEST_PART - 1);
      else this.behind(this.originsOf(table, row), into);
    }
    return into;
  }

  private originsOf(table: Table, row: number): readonly (readonly [Table, number])[] {
    const origins = this.origins.get(table) ?? table.origins?.() ?? (() => []);
    this.origins.set(table, origins);
    return origins(row);
  }
}
