import type { Group } from "./school.ts";
import type { Given } from "./tables.ts";

/** The classes of a school, and which of them share pupils. A class that is split no further is a unit. */
export class Pupils {
  readonly groups: readonly Group[];
  private readonly rows: Map<string, Given["classes"][number]>;
  private readonly units = new Map<string, readonly string[]>();
  private readonly holders = new Map<string, Group[]>();

  constructor({ classes, courses }: Given) {
    this.rows = new Map(classes.map((row) => [row.name, row]));
    const taught = new Set(courses.flatMap((course) => course.classes));
    const names = classes.length > 0 ? [...this.rows.keys()].filter((name) => taught.has(name)) : [...taught];
    this.groups = names.map((name) => ({ name }));
    for (const group of this.groups)
      for (const unit of this.unitsOf(group.name)) this.holders.set(unit, [...(this.holders.get(unit) ?? []), group]);
  }

  unitsOf(name: string): readonly string[] {
    const known = this.units.get(name);
    if (known) return known;
    const reached = new Set([name]);
    for (const each of reached) for (const part of this.rows.get(each)?.parts ?? []) reached.add(part.name);
    const units = [...reached].filter((each) => !this.rows.get(each)?.parts.some((part) => part.name !== each));
    this.units.set(name, units.length > 0 ? units : [name]);
    return this.unitsOf(name);
  }

  /** The groups that share pupils with any of these. */
  sharing(names: readonly string[]): Group[] {
    return [...new Set(names.flatMap((name) => this.unitsOf(name)).flatMap((unit) => this.holders.get(unit) ?? []))];
  }

  sizeOf(names: readonly string[]): number {
    return names.reduce((sum, name) => sum + (this.rows.get(name)?.pupils ?? 0), 0);
  }

  homeOf(name: string): Given["rooms"][number] | undefined {
    return this.rows.get(name)?.room;
  }
}
