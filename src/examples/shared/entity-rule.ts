import type { Account, Calculator, Variable } from "../../engine/index.ts";

/**
 * Adds a rule that judges each entity by its own value alone, which may be -1, to a calculator of one variable. The
 * calculator stays as fast as it is for problems without that rule.
 */
export function withEntityRule(
  inner: Calculator,
  account: Account,
  { values }: Variable,
  amount: (entity: number, value: number) => number,
): Calculator {
  return {
    reset() {
      inner.reset();
      for (let entity = 0; entity < values.length; entity++) account.post(amount(entity, values[entity]));
    },
    before(entity, entities) {
      inner.before?.(entity, entities);
      account.post(-amount(entity, values[entity]));
    },
    after(entity, entities) {
      inner.after?.(entity, entities);
      account.post(amount(entity, values[entity]));
    },
    settle: inner.settle?.bind(inner),
    // Posted first, so that the inner preview holds the whole loss against the limit.
    preview(move) {
      for (let change = 0; change < move.size; change++) {
        const entity = move.entities[change];
        account.post(amount(entity, move.values[change]) - amount(entity, values[entity]));
      }
      return inner.preview?.(move) ?? false;
    },
    inConflict: inner.inConflict?.bind(inner),
  };
}
