import { InvalidArgumentError } from "commander";
import type { GivenSettings } from "../files/settings.ts";

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** In seconds. */
export function duration(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s|m|h)$/.exec(text) ?? [];
  const seconds = (Number(amount) * MILLISECONDS[unit]) / 1000;
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError("Give a time above zero with its unit, such as 500ms, 10s, 2m or 1h.");
}

export const wholeNumber =
  (least: number, most?: number) =>
  (text: string): number => {
    const number = /^\d+(e\d+)?$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= least && number <= (most ?? number)) return number;
    throw new InvalidArgumentError(`Give a whole number from ${least} ${most === undefined ? "up" : `to ${most}`}.`);
  };

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function setting(text: string, earlier: GivenSettings = {}): GivenSettings {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name) return { ...earlier, [name.trim()]: value };
  throw new InvalidArgumentError("Give a name and a value, such as month=2027-03.");
}
