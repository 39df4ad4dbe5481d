import { exp, log } from "../../search/portable-math.ts";
import type { Effort } from "./row-plan.ts";

/** A cycle of at most so many sweeps is hasty, and one of at least so many is patient. Settings lie in between. */
const HASTY = 40;
const PATIENT = 600;
/** From this share of a cycle on, the means close in on the rows. From the second, they are the rows. */
const SETTLING = 0.8;
const SETTLED = 0.95;
/** Up to this many columns, a row is always rebuilt whole. */
const SHORT_ROW = 84;

const geometric = (from: number, to: number, share: number): number => from * exp(share * log(to / from));
const linear = (from: number, to: number, share: number): number => from + share * (to - from);
const clamped = (share: number): number => Math.max(0, Math.min(1, share));

/** How to rebuild rows of so many columns, at some progress through a cycle of so many sweeps. */
export function effortAt(progress: number, sweeps: number, columns: number): Effort {
  const patience = clamped(log(Math.max(1, sweeps) / HASTY) / log(PATIENT / HASTY));
  const between = (hasty: number, patient: number): number => geometric(hasty, patient, patience);
  const stiffness = geometric(between(6, 0.7), between(20, 5), progress);
  const settling = clamped((progress - SETTLING) / (SETTLED - SETTLING));
  const rate = linear(between(0.7, 0.15), between(1, 0.3), progress);
  return {
    steering: {
      stiffness,
      stiffening: between(3, 10),
      selfless: linear(linear(0.7, 0, patience), 1, progress),
      rate: linear(rate, 1, settling),
      step: between(0.25, 0.06),
      drift: between(2, 6),
    },
    width: Math.round(between(8, 16)),
    firmness: between(15, 4) * stiffness,
    columns: columns <= SHORT_ROW ? columns : Math.round(between(48, 112)),
    noise: 0.1,
  };
}

/** For a descent, in which each row gets its best answer to the others. */
export const exactEffort = (sweeps: number, columns: number): Effort => ({
  ...effortAt(1, sweeps, columns),
  steering: undefined,
  noise: 0.001,
});
