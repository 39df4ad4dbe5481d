import type { Pin } from "../../../engine/index.ts";
import { plural } from "../../../formats/message-text.ts";
import type { PinnedRef } from "../../../views/interaction.ts";
import { inWords } from "../../../views/short-text.ts";
import { changePins } from "../../state/editing.ts";
import type { Opened } from "../../state/workspace.ts";

export function pinnedRefs(pins: readonly Pin[], { things }: Opened): PinnedRef[] {
  const lists = [...new Set(pins.map(({ list }) => list))];
  const positions = new Map(lists.map((list) => [list, new Map(things[list]?.map((name, at) => [name, at]))]));
  return pins.flatMap(({ name, ...pin }) => {
    const index = positions.get(pin.list)?.get(name);
    return index === undefined ? [] : [{ ...pin, index }];
  });
}

export const isPinOf = (pin: Pin, thing: Pick<Pin, "list" | "name">): boolean =>
  pin.list === thing.list && pin.name === thing.name;

export const pinInWords = ({ name, variable, head }: Pin): string =>
  head !== undefined
    ? `${name}, first ${plural(head, "stop")}`
    : variable
      ? `${name}, ${inWords(variable).toLowerCase()}`
      : name;

/** These take the place of the thing's pins. */
export const setPins = (thing: Pick<Pin, "list" | "name">, own: readonly Pin[], action: string): Promise<void> =>
  changePins(action, (pins) => [...pins.filter((pin) => !isPinOf(pin, thing)), ...own]);
