import { InputError } from "../formats/input-error.ts";
import { Json } from "../formats/json.ts";
import { quote } from "../formats/message-text.ts";
import type { Cell } from "../formats/sheets/cell.ts";
import { Spelling } from "../formats/sheets/entries.ts";
import { type Column, plain } from "../formats/sheets/table.ts";

/**
 * A problem's settings that the user gives beside its files, by key or title, each as it would be typed into a cell.
 * They go before the files' own, which may then be missing. An empty text leaves a setting unset.
 */
export type GivenSettings = Readonly<Record<string, string>>;

/** Stands in place of a file's name in their faults. */
export const GIVEN = "The settings given";

/** A cell for each, by the setting's key. */
export function settingCells(settings: readonly Column[], given: GivenSettings): Map<string, Cell> {
  const spelling = new Spelling(true);
  return new Map(
    Object.entries(given).map(([name, text]) => {
      const column =
        settings.find(({ key }) => key === name) ??
        settings.find(({ key, title, also = [] }) => [key, title, ...also].some((one) => plain(one) === plain(name)));
      if (column) return [column.key, spelling.read(text.trim() || undefined, { file: GIVEN, column })];
      const known = settings.map(({ key }) => key).join(", ");
      throw new InputError(`There is no setting ${quote(name)}. There is ${known}.`);
    }),
  );
}

/** A problem's JSON with these cells in place of its fields. Errors in the others still point at their lines. */
export class JsonWithSettings extends Json {
  constructor(
    private readonly json: Json,
    private readonly cells: ReadonlyMap<string, Cell>,
  ) {
    super(json.data, { name: GIVEN, text: "" });
  }

  override field(name: string): Json {
    return this.cells.get(name) ?? this.json.field(name);
  }

  override error(reason: string): InputError {
    return this.json.error(reason);
  }
}
