const figures = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** Reasons hold names from the input, which may be endless or steer a terminal. */
export function printable(reason: string): string {
  const shown = reason.length > 2000 ? `${reason.slice(0, 1000)}...${reason.slice(-500)}` : reason;
  return shown.replace(/[^\P{Cc}\n]/gu, "\ufffd");
}

/** A piece of input as a message shows it: short, and without characters that would steer a terminal. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `"${shown.replace(/\p{C}/gu, "\ufffd")}"`;
}

/** 11,940 */
export const figure = (value: number): string => figures.format(value + 0);

/** "1 room", "2 rooms". */
export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** What a list of this `length` should have had, such as "at least 2 items". */
export function wantedCount(length: number, least: number, most: number, one: string): string {
  const bound = least === most ? "" : length < least ? "at least " : "at most ";
  return bound + plural(length < least ? least : most, one);
}
