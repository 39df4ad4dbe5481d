import { upTo } from "../../arrays.ts";
import type { Shop } from "./shop.ts";

/** A schedule before its times are worked out. */
export interface Arrangement {
  /** All tasks, each after its predecessors. A machine takes its tasks in this order. */
  readonly order: Int32Array;
  /** By task. */
  readonly mode: Int32Array;
}

/**
 * The tasks by a key, as far as that keeps each after its predecessors and after the task `before` it on its machine.
 * Where machines share one order, the tasks of a job stay together, at the place of its first key.
 */
export function orderBy(shop: Shop, keys: ArrayLike<number>, before?: Int32Array): Int32Array {
  const { size, predecessors } = shop;
  const sorted = upTo(size).sort((a, b) => keys[a] - keys[b] || a - b);
  const order = new Int32Array(size);
  const seen = new Uint8Array(size);
  const stack: number[] = [];
  let count = 0;
  for (const root of sorted) {
    for (stack.push(root); stack.length > 0; ) {
      const task = stack.pop() as number;
      if (task < 0) order[count++] = ~task;
      else if (seen[task] === 0) {
        seen[task] = 1;
        stack.push(~task);
        for (let at = predecessors.first[task]; at < predecessors.first[task + 1]; at++)
          stack.push(predecessors.task[at]);
        if (before && before[task] >= 0) stack.push(before[task]);
      }
    }
  }
  if (!shop.data.permutation) return order;
  const jobs = shop.jobs();
  const ranks = new Int32Array(size);
  for (let at = size - 1; at >= 0; at--) ranks[jobs[order[at]]] = at;
  return Int32Array.from([...order].sort((a, b) => ranks[jobs[a]] - ranks[jobs[b]]));
}
