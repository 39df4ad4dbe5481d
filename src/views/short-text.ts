import { figure } from "../formats/message-text.ts";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** 11.9K */
export const shortFigure = (value: number): string => compact.format(value + 0);

/** 11,940, but 1.19B: for a place that is too narrow for long figures. */
export const shortened = (value: number): string => (Math.abs(value) < 100_000 ? figure : shortFigure)(value);

/** Turns `room-capacity` or `roomCapacity` into "Room capacity". */
export function inWords(name: string): string {
  const words = name.replace(/[-_]/g, " ").replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return (words.charAt(0).toUpperCase() + words.slice(1)).replace(/\bcpu\b/i, "CPU");
}

/** "A, B, C and 4 more". */
export const someOf = (names: readonly string[], most = 3): string =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${figure(names.length - most)} more` : "");
