import type { SolverConfig } from "../engine/index.ts";

const MOST_SECONDS = 120;
const SET_UP_SECONDS = 20;

/** For how many seconds a thread that makes a whole run may be too busy to answer. */
export const patienceFor = ({ stop }: SolverConfig = {}): number =>
  Math.min(MOST_SECONDS, Math.ceil(2 * (stop?.seconds ?? MOST_SECONDS)) + SET_UP_SECONDS);

/**
 * A heartbeat timeout. It tells when a thread has not answered for too long, as when it loops or a browser has killed
 * it. It counts timer ticks and not time, since ticks stop while the computer sleeps.
 */
export class Silence {
  private seconds = 0;
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(patience: number, giveUp: (seconds: number) => void, ask?: () => void) {
    this.timer = setInterval(() => {
      if (++this.seconds < patience) return ask?.();
      this.close();
      giveUp(patience);
    }, 1000);
  }

  break(): void {
    this.seconds = 0;
  }

  close(): void {
    clearInterval(this.timer);
  }
}
