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

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
