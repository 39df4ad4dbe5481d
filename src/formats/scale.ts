import { LIMITS } from "./limits.ts";
import type { Value } from "./value.ts";

// Scores are whole numbers, so distances and times with fractions are counted in parts of their unit.

const SCALES = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

export function readScale(value: Value): number {
  const scale = value.number();
  if (!SCALES.includes(scale)) throw value.mismatch("1, 10, 100 and so on, up to 1,000,000");
  return scale;
}

/** The product without the noise of binary fractions, which makes 1.1 times 100 a little over 110. */
export function scaled(amount: number, scale: number): number {
  const product = amount * scale;
  const whole = Math.round(product);
  return whole / scale === amount || Math.abs(product - whole) < 1e-9 ? whole : product;
}

/** The least scale, from `least` up to 1,000, at which the amount is whole. Undefined if there is none. */
export function scaleFor(amount: number, least = 1): number | undefined {
  for (let scale = least; scale <= 1000; scale *= 10) if (Number.isInteger(scaled(amount, scale))) return scale;
  return undefined;
}

/** An amount from 0 up, in parts of its unit. A finer fraction is refused. */
export function readScaled(value: Value, scale: number): number {
  if (scale === 1) return value.integer();
  const parts = scaled(value.number(0, Math.floor(LIMITS.quantity / scale)), scale);
  if (!Number.isInteger(parts)) throw value.mismatch(`a multiple of ${1 / scale}`);
  return parts;
}

export const scaleNotice = (scale: number): string =>
  `Distances are multiplied by ${scale.toLocaleString("en")} and scored as whole numbers.`;
