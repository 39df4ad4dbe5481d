import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { ProblemData } from "../../benchmark/problem-data.ts";
import { type Outcome, readOutcome } from "../../benchmark/results.ts";
import type { Job } from "../../benchmark/run.ts";
import { InputError } from "../../formats/input-error.ts";
import { hashOf } from "../fingerprint.ts";
import { isModelPath } from "../own-model/load.ts";
import { complain } from "../terminal.ts";
import { version } from "../version.ts";
import { type Connection, connect } from "./connection.ts";
import { compress, KEEP_SECONDS, KEYS, type OrderData, queueName } from "./protocol.ts";

const POLL_MILLISECONDS = 200;
const PARTING_MILLISECONDS = 5000;
const LONELY_MILLISECONDS = 3000;
/** No more runs than this are on the queue at once, which bounds the cost of a look at it. */
const WINDOW = 1000;

export interface Order {
  /** A result that waits under the same key, from an interrupted command, is taken. */
  readonly key: string;
  readonly job: Job;
  /** Called once. Redis keeps the result until this is through. */
  finish(outcome: Outcome): Promise<void>;
}

/**
 * Hands runs to the queue and gathers their results. It trusts no event to arrive: again and again it compares what is
 * due with what Redis holds, and adds what is missing. So a Redis that comes back empty needs no special care.
 */
export class Dispatcher {
  private readonly due = new Map<string, Order>();
  private readonly hashes = new Map<ProblemData, string>();
  private workerSeenAt = performance.now();
  private lonely = false;

  private constructor(
    private readonly connection: Connection,
    private readonly queue: Queue<OrderData>,
    private readonly ownModel: string | undefined,
  ) {}

  static async open(url: string, model: string): Promise<Dispatcher> {
    const name = await queueName(model);
    const connection = await connect(url, false);
    const queue = new connection.bullmq.Queue<OrderData>(name, { connection: connection.redis });
    // The connection tells of outages itself.
    queue.on("error", () => {});
    const dispatcher = new Dispatcher(connection, queue, isModelPath(model) ? model : undefined);
    await queue.waitUntilReady().catch(async (error) => {
      await dispatcher.close();
      throw dispatcher.refusal(error);
    });
    return dispatcher;
  }

  /** How many runs the workers take at a time. Undefined on a Redis that does not list its clients. */
  async capacity(): Promise<number | undefined> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    // BullMQ lists the workers of every database, and makes one up where it may not list them.
    if (!workers?.every(({ db }) => db !== undefined)) return undefined;
    return workers.filter(({ db }) => Number(db) === this.connection.redis.options.db).length;
  }

  /** When `signal` aborts, runs not yet begun are withdrawn. Those under way go on for a later command, or are stopped. */
  async dispatch(orders: readonly Order[], signal: AbortSignal, underWay: "leave" | "stop"): Promise<void> {
    for (const order of orders) this.due.set(hashOf(order.key), order);
    const work = async (): Promise<void> => {
      while (this.due.size > 0 && !signal.aborted) {
        await this.despiteOutage(() => this.look(signal));
        if (this.due.size > 0) await sleep(POLL_MILLISECONDS);
      }
      await this.despiteOutage(() => this.withdraw(underWay));
    };
    // A connection that hangs must not hold up Ctrl-C.
    const impatience = new Promise((resolve) =>
      signal.addEventListener("abort", () => setTimeout(resolve, PARTING_MILLISECONDS).unref()),
    );
    await Promise.race([work(), impatience]);
    this.due.clear();
  }

  async close(): Promise<void> {
    this.connection.redis.disconnect();
    await this.queue.close().catch(() => undefined);
  }

  private get window(): string[] {
    return [...this.due.keys()].slice(0, WINDOW);
  }

  private async look(signal: AbortSignal): Promise<void> {
    // Listed before the results are read: a job that is gone by now has left its result.
    const queued = new Set(await this.queue.getRanges(["wait", "active", "failed"]));
    await this.collect();
    await this.collectFailures();
    const missing = this.window.filter((id) => !queued.has(id));
    if (missing.length > 0 && !signal.aborted) await this.add(missing);
    if (this.due.size > 0) await this.missWorkers();
  }

  private async collect(): Promise<void> {
    const { redis } = this.connection;
    const ids = this.window;
    const texts = ids.length > 0 ? await redis.mget(ids.map(KEYS.result)) : [];
    for (const [at, text] of texts.entries()) {
      if (text !== null)
        await this.finish(ids[at], readOutcome(text) ?? { error: "The worker's answer was unreadable." });
    }
  }

  private async collectFailures(): Promise<void> {
    for (const id of await this.queue.getRanges(["failed"])) {
      const reason = this.due.has(id) && (await this.queue.getJob(id))?.failedReason;
      if (!reason) continue;
      await this.finish(id, {
        error: /stalled/.test(reason) ? "Every worker that took this run fell silent." : reason,
      });
    }
  }

  private async finish(id: string, outcome: Outcome): Promise<void> {
    const order = this.due.get(id);
    this.due.delete(id);
    await order?.finish(outcome).catch((cause) => {
      throw new Unfinished("", { cause });
    });
    // After a restart, the job may be waiting a second time, or be under way elsewhere.
    if (!(await this.queue.remove(id))) await this.stop(id, "discard");
    await this.connection.redis.del(KEYS.result(id));
  }

  private async add(ids: readonly string[]): Promise<void> {
    const { redis } = this.connection;
    const jobs = ids.flatMap((id) => (this.due.has(id) ? { id, ...(this.due.get(id) as Order).job } : []));
    for (const problem of new Set(jobs.map((job) => job.problem))) {
      const hash = this.hashes.get(problem) ?? hashOf(JSON.stringify(problem));
      this.hashes.set(problem, hash);
      const there = await redis.expire(KEYS.problem(hash), KEEP_SECONDS);
      if (!there) await redis.set(KEYS.problem(hash), compress(problem), "EX", KEEP_SECONDS);
    }
    await redis.del(ids.map(KEYS.stop));
    await this.queue.addBulk(
      jobs.map(({ id, model, problem, ...rest }) => ({
        name: "run",
        data: {
          version: 1,
          example: this.ownModel ? undefined : model,
          problem: this.hashes.get(problem) as string,
          ...rest,
        },
        opts: { jobId: id, removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } },
      })),
    );
  }

  private async withdraw(underWay: "leave" | "stop"): Promise<void> {
    const begun: string[] = [];
    // From the back, so that no worker moves on to a run that is about to go.
    for (const id of this.window.reverse()) if (!(await this.queue.remove(id))) begun.push(id);
    if (underWay === "stop") for (const id of begun) await this.stop(id, "deliver");
    await this.collect();
    while (underWay === "stop" && begun.some((id) => this.due.has(id))) {
      await sleep(POLL_MILLISECONDS);
      await this.collect();
    }
  }

  /** Has whoever is making this run end it, and says what becomes of its best plan so far. */
  private async stop(id: string, fate: "deliver" | "discard"): Promise<void> {
    await this.connection.redis.set(KEYS.stop(id), fate, "EX", 60);
  }

  private async missWorkers(): Promise<void> {
    if (performance.now() - this.workerSeenAt < LONELY_MILLISECONDS) return;
    const lonely = (await this.capacity()) === 0;
    const command = `plansmith worker --queue ${this.connection.address}${this.ownModel ? ` --model ${this.ownModel}` : ""}`;
    const same = `Plansmith ${version}${this.ownModel ? " and the same model file" : ""}`;
    if (lonely && !this.lonely) complain(`Waiting for a worker with ${same}. Start one with: ${command}`);
    this.lonely = lonely;
    this.workerSeenAt = performance.now();
  }

  private async despiteOutage(work: () => Promise<void>): Promise<void> {
    const { redis } = this.connection;
    let dropped = redis.status !== "ready";
    const drop = (): void => {
      dropped = true;
    };
    redis.on("close", drop);
    try {
      if (!dropped) await work();
    } catch (error) {
      if (error instanceof Unfinished) throw error.cause;
      const { name, message } = error as Error;
      const passing = name === "ReplyError" ? /^(LOADING|BUSY)/.test(message) : dropped || !redis.stream.writable;
      if (!passing) throw this.refusal(error);
    } finally {
      redis.off("close", drop);
    }
  }

  private refusal(error: unknown): InputError {
    return new InputError(`The queue at ${this.connection.address} refused the work: ${(error as Error).message}`);
  }
}

/** Carries a failure of the caller's own, such as a full disk, past the handling of outages. */
class Unfinished extends Error {}
