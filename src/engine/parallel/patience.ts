import type { StopConfig } from "../config/schema.ts";

export const TICK_MILLISECONDS = 25;

const ticks = (seconds: number): number => (1000 * seconds) / TICK_MILLISECONDS;

/** How long an island may be silent: while it sets up a problem or a phase, and while it searches. */
const LIMITS = {
  due: { settingUp: ticks(60), searching: ticks(10) },
  overdue: { settingUp: ticks(8), searching: ticks(3) },
  othersEnded: { settingUp: ticks(1.5), searching: ticks(1.5) },
};
const AFTER_STOP = 3;
/** Setting up a search can take this many times as long as reading the model, which the caller has timed. */
const SET_UP_RATIO = 100;

/**
 * Tells when an island has been silent for too long. A browser gives no sign when a worker is killed, and no host gives
 * one when a rule loops. Ticks are counted rather than time, since they stand still while this thread does.
 */
export class Patience {
  private silence = 0;
  private longest = 0;
  private activity: "settingUp" | "searching" = "settingUp";

  constructor(private readonly readingSeconds: number) {}

  /** A sign of life, or an order that the island has yet to answer. */
  renew(activity = this.activity): void {
    this.longest = Math.max(this.longest, this.silence);
    this.silence = 0;
    this.activity = activity;
  }

  /** Counts a tick. An island that has come back from a long silence is given longer the next time. */
  runsOut(run: keyof typeof LIMITS | "stopping"): boolean {
    if (run === "stopping") return ++this.silence > AFTER_STOP;
    const forSize = this.activity === "settingUp" ? SET_UP_RATIO * ticks(this.readingSeconds) : 0;
    return ++this.silence > LIMITS[run][this.activity] + forSize + 4 * this.longest;
  }
}

/** After how many seconds a stop rule is sure to be met, or Infinity. */
export const timeLimitOf = ({ seconds = Number.POSITIVE_INFINITY, any = [], all }: StopConfig = {}): number =>
  Math.min(seconds, ...any.map(timeLimitOf), all ? Math.max(...all.map(timeLimitOf)) : seconds);
