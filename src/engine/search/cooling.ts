export const DRAWS_PER_TEMPERATURE = 64;

/** A cooling schedule. It sets annealing's temperature, and the prices (penalty weights) of hard rules. */
export interface Cooling {
  /** Gives the temperature for the next `DRAWS_PER_TEMPERATURE` draws. */
  cool(): number;
  /** Called between steps. */
  stepped(): void;
}
