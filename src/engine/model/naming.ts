/** The names and ids of the items of one list, by position. */
export class Naming {
  /** The second of two equal names gets " (2)". */
  readonly names: readonly string[];
  /** Undefined for an item that has no id, or shares it with another. */
  readonly ids: readonly (string | undefined)[];
  private readonly byName = new Map<string, number>();
  /** -1 for an id that several items share. */
  private readonly byId = new Map<string, number>();

  constructor(items: readonly unknown[], nameOf: (item: unknown, position: number) => string) {
    const counts = new Map<string, number>();
    this.names = items.map((item, position) => {
      const plain = nameOf(item, position);
      let name = plain;
      while (this.byName.has(name)) {
        counts.set(plain, (counts.get(plain) ?? 1) + 1);
        name = `${plain} (${counts.get(plain)})`;
      }
      this.byName.set(name, position);
      return name;
    });
    const ids = items.map(idOf);
    for (const [position, id] of ids.entries())
      if (id !== undefined) this.byId.set(id, this.byId.has(id) ? -1 : position);
    this.ids = ids.map((id) => (id !== undefined && this.byId.get(id) === -1 ? undefined : id));
  }

  /**
   * Finds a thing by its id, if that is given, or else by its name, for which an id may stand too. A namesake with
   * another id is not that thing. -1 if nothing fits.
   */
  positionOf(name: string, id?: string | number): number {
    const named = this.byName.get(name);
    if (id === undefined) return named ?? this.byId.get(name) ?? -1;
    const identified = this.byId.get(String(id)) ?? -1;
    if (identified >= 0) return identified;
    return named !== undefined && this.ids[named] === undefined ? named : -1;
  }

  /** Where an item of an earlier version of the list is now. */
  follow(earlier: Naming, position: number): number {
    return this.positionOf(earlier.names[position], earlier.ids[position]);
  }
}

function idOf(item: unknown): string | undefined {
  // A date among a variable's values is named by its position, which an earlier date would shift.
  if (item instanceof Date) return item.toJSON() ?? undefined;
  const id = (item as { id?: unknown } | null | undefined)?.id;
  return ["string", "number", "bigint"].includes(typeof id) ? String(id) : undefined;
}
