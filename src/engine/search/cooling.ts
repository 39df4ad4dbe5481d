export const DRAWS_PER_TEMPERATURE = 64;

/** Sets annealing's temperature and the prices of hard rules as a search goes on. */
export interface Cooling {
  /** Gives the temperature for the next `DRAWS_PER_TEMPERATURE` draws. */
  cool(): number;
  /** Called between steps. */
  stepped(): void;
}
