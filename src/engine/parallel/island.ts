import type { Model } from "../builder/builder.ts";
import type { Scored } from "../model/scored.ts";
import { progressOf } from "../search/progress.ts";
import type { SolveOptions, SolverEvent } from "../solver/result.ts";
import { Search } from "../solver/search.ts";
import type { BarePlan, Connect, News, Order } from "./messages.ts";

const PULSE_MILLISECONDS = 250;
/** A phase may yield a few times before the longest part of its set-up. */
const FIRST_PULSE_MILLISECONDS = 50;

const bare = ({ snapshot, score, rules }: Scored<unknown>): BarePlan => ({ snapshot, score, rules });

/** One solver among several. It takes orders and tells its news, whatever carries them. */
export function createIsland(
  modelNamed: (name: string | undefined) => Model<unknown> | Promise<Model<unknown>>,
  tell: (news: News) => void,
  pause?: SolveOptions<unknown>["pause"],
): (order: Order) => void {
  let search: Search<unknown> | undefined;
  let version = 0;
  let running = false;
  let pulseAt = 0;
  let orders: Promise<unknown> = Promise.resolve();

  function fail(error: unknown): void {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    tell({ kind: "failed", name, message, stack });
  }

  // Events may be throttled to any rate, so they are no sure sign of life.
  function betweenMoves(): Promise<unknown> | undefined {
    if (performance.now() >= pulseAt) {
      pulseAt = performance.now() + PULSE_MILLISECONDS;
      tell({ kind: "searching" });
    }
    return pause?.();
  }

  function onEvent(event: SolverEvent<unknown>): void {
    if (event.type === "phase") pulseAt = performance.now() + FIRST_PULSE_MILLISECONDS;
    const about = { version, progress: progressOf(event) };
    if (event.type === "best") tell({ kind: "best", best: bare(event), ...about });
    else if (event.type === "progress") tell({ kind: "event", event, moveKinds: event.moveKinds, ...about });
    else if (event.type !== "front") tell({ kind: "event", event, ...about });
    else {
      const plans = event.plans.map((plan) => ({ ...bare(plan), penalties: plan.penalties }));
      tell({ kind: "front", front: { objectives: event.objectives, plans }, ...about });
    }
  }

  async function run(own: Search<unknown>): Promise<void> {
    running = true;
    let result = await own.search();
    while (own.changed) result = await own.search();
    running = false;
    const { reason, moveKinds } = result;
    tell({ kind: "ended", reason, best: bare(result), moveKinds, version, progress: progressOf(result) });
  }

  async function obey(order: Order): Promise<void> {
    if (order.kind === "start") {
      const { situation, config, throttleMilliseconds, countMoveKinds, startedAt } = order;
      const model = await modelNamed(order.name);
      const origin = performance.now() - (Date.now() - startedAt);
      const clock = (): number => (performance.now() - origin) / 1000;
      const options = { onEvent, throttleMilliseconds, countMoveKinds, pause: betweenMoves };
      search = new Search(model, situation, config, options, clock, (migrants) =>
        tell({ kind: "migrants", version, migrants }),
      );
    } else if (order.kind === "replace") search?.replace(order.situation, order.afresh);
    else if (order.kind === "offer") return search?.offer(order.offer);
    else if (order.kind === "migrants") return search?.immigrate(order.migrants);
    else return search?.stop();
    version = order.version;
    if (search && !running) run(search).catch(fail);
  }

  return (order) => {
    // Loading the model takes a while, and no order may overtake it.
    orders = orders.then(() => obey(order)).catch(fail);
  };
}

/** An island in the calling thread. */
export const islandHere =
  (model: Model<unknown>, pause: SolveOptions<unknown>["pause"]): Connect =>
  (hear) => {
    const send = createIsland(() => model, hear, pause);
    Promise.resolve().then(() => hear({ kind: "ready" }));
    return { send, close: () => send({ kind: "stop" }), here: true };
  };
