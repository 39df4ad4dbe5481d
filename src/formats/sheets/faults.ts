import { InputError } from "../input-error.ts";
import { figure } from "../message-text.ts";
import { CellError } from "./sheet.ts";

const MOST_LISTED = 20;

/** The single faults that an error stands for. */
export const faultsIn = (error: InputError): readonly InputError[] => error.faults ?? [error];

/** One error for several faults. It has the place of the first, and its message lists each on a line. */
export function together(errors: readonly InputError[]): InputError {
  // A cell that could not be read counts as empty, which is no second fault.
  const byPlace = new Map<string, InputError>();
  for (const fault of errors.flatMap(faultsIn)) {
    const isAtCell = fault instanceof CellError && fault.spot.column !== undefined;
    const place = isAtCell ? JSON.stringify(fault.spot) : fault.message;
    if (!byPlace.has(place)) byPlace.set(place, fault);
  }
  const faults = [...byPlace.values()];
  const [first] = faults;
  if (faults.length === 1) return first;
  const all = first instanceof CellError ? new CellError(first.reason, first.spot) : new InputError("", first);
  const more = faults.length > MOST_LISTED ? [`There are ${figure(faults.length - MOST_LISTED)} more faults.`] : [];
  all.message = [...faults.slice(0, MOST_LISTED).map(({ message }) => message), ...more].join("\n");
  all.faults = faults;
  return all;
}
