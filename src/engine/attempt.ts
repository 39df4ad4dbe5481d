/**
 * What `probe` returns, or undefined if it throws. The engine calls a model's functions on made-up values to learn
 * its structure. They may throw on values that no plan would give them, which only means that nothing was learnt.
 */
export function attempt<Result>(probe: () => Result): Result | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}
