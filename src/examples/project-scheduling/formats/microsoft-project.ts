// What the reader and the writer of Microsoft Project's XML (MSPDI) share.

/** By the number that stands for each. */
export const LINK_TYPES = ["FF", "FS", "SF", "SS"] as const;
export const CONSTRAINTS = {
  soon: 0,
  late: 1,
  startOn: 2,
  finishOn: 3,
  startFrom: 4,
  startBy: 5,
  finishFrom: 6,
  finishBy: 7,
} as const;

/** A task's ID there is its row. Ours is kept in the custom field Text30, under this name. */
export const OWN_ID = { field: "188744016", name: "Text30", alias: "Plansmith ID" };

/** Tells in one notice what a format could not hold. */
export class Omissions {
  private readonly counts = new Map<string, Set<string>>();

  add(what: string, where = ""): void {
    this.counts.set(what, (this.counts.get(what) ?? new Set<string>()).add(where));
  }

  tell(lead: string, notify?: (notice: string) => void): void {
    const parts = [...this.counts].map(([what, places]) => {
      const [first] = places;
      return first ? `${what} (${first}${places.size > 1 ? ` and ${places.size - 1} more` : ""})` : what;
    });
    if (parts.length > 0) notify?.(`${lead} ${parts.join("; ")}.`);
  }
}
