import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job as QueuedJob, Worker } from "bullmq";
import { isExampleId } from "../../benchmark/problem-data.ts";
import { type Machine, type Outcome, succeeded } from "../../benchmark/results.ts";
import type { Job } from "../../benchmark/run.ts";
import { parseConfig } from "../../engine/index.ts";
import { InputError } from "../../formats/input-error.ts";
import { plural } from "../../formats/message-text.ts";
import { runInThread, thisMachine } from "../benchmark/run-in-thread.ts";
import { interruption } from "../interruption.ts";
import { isModelPath, loadOwnModel } from "../own-model/load.ts";
import { print } from "../streams.ts";
import { complain, printable } from "../terminal.ts";
import { type Connection, connect } from "./connection.ts";
import { decompress, KEEP_SECONDS, KEYS, orderSchema, queueName } from "./protocol.ts";

const STOP_POLL_MILLISECONDS = 300;
const PARTING_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 1000;
const REPEAT_MILLISECONDS = 60_000;
const MOST_STALLS = 3;
const REMEMBERED_RESULTS = 50;

interface WorkerFlags {
  readonly queue: string;
  readonly model?: string;
  readonly parallel: number | "auto";
  /** In seconds. */
  readonly lock: number;
}

export async function workerCommand({ queue, model, parallel, lock }: WorkerFlags): Promise<void> {
  if (model !== undefined) {
    if (!isModelPath(model))
      throw new InputError("--model takes a module, such as ./model.js. The examples need none.");
    await loadOwnModel(model);
  }
  if (lock < 1 || lock > 86_400) throw new InputError("--lock takes a time from 1s to 24h.");
  const name = await queueName(model);
  const connection = await connect(queue, true);
  const { bullmq, redis, address } = connection;
  const machine = thisMachine(parallel);
  const departure = new AbortController();
  const leaving = departure.signal;
  interruption().addEventListener("abort", () => departure.abort());
  setMaxListeners(20 + 10 * machine.parallel, leaving, redis);
  const hand = new Hand(connection, machine, leaving, model);
  const lockDuration = Math.round(lock * 1000);
  async function take(job: QueuedJob, token: string | undefined): Promise<void> {
    // Each run imports the model anew, and a changed one would answer in the name of the old.
    if ((await queueName(model).catch(() => "")) !== name) {
      complain(`${model} has changed. Start the worker again.`);
      process.exitCode = 1;
      departure.abort();
    }
    return hand.take(job, token);
  }
  const tell = teller(address);
  // One of BullMQ's workers for each run at a time, so that counting them tells how many runs fit.
  const workers = Array.from({ length: machine.parallel }, () => {
    const worker = new bullmq.Worker(name, take, {
      connection: redis,
      lockDuration,
      stalledInterval: Math.round(lockDuration / 2),
      maxStalledCount: MOST_STALLS,
      runRetryDelay: RETRY_MILLISECONDS,
    });
    return worker.on("error", (error) => {
      if (isNews(error, connection)) tell(error);
      if (error.name === "ReplyError") void rest(worker, leaving);
    });
  });
  await Promise.race([Promise.all(workers.map((worker) => worker.waitUntilReady())), aborted(leaving)]).catch(
    (error) => {
      complain(`The queue at ${address} cannot be used: ${error.message}`);
      process.exit(2);
    },
  );
  const what = model ?? "the examples";
  log(`Taking ${plural(machine.parallel, "run")} at a time of ${what}, from ${address}. Ctrl-C hands them back.`);

  await aborted(leaving);
  await Promise.race([Promise.allSettled(workers.map((worker) => worker.close())), sleep(PARTING_MILLISECONDS)]);
  // Commands that wait for a Redis that is gone would keep the process alive.
  process.exit();
}

const aborted = (signal: AbortSignal): Promise<unknown> =>
  signal.aborted ? Promise.resolve() : new Promise((resolve) => signal.addEventListener("abort", resolve));

const log = (line: string): void => print(printable(line));

/** The connection tells of outages, and a lost lock or job costs nothing, since results go by a way of their own. */
const isNews = ({ message }: Error, { redis }: Connection): boolean =>
  redis.status === "ready" && !/lock|Missing key|ECONN|EPIPE|Connection is closed/i.test(message);

/** Says a fault once a minute at most, however often it comes. */
function teller(address: string): (error: Error) => void {
  const told = new Set<string>();
  return ({ message }) => {
    const cause = message.replace(/ script: .*/s, "");
    if (told.has(cause)) return;
    told.add(cause);
    setTimeout(() => told.delete(cause), REPEAT_MILLISECONDS).unref();
    complain(`The queue at ${address} refuses work, and will be asked again: ${cause}`);
  };
}

/** BullMQ waits only after a lost connection. A Redis that is full or read-only it would ask again at once. */
async function rest(worker: Worker, leaving: AbortSignal): Promise<void> {
  if (worker.isPaused()) return;
  await worker.pause(true);
  await sleep(RETRY_MILLISECONDS);
  if (!leaving.aborted) await worker.resume();
}

/** Makes the runs that the queue hands out, each in a thread, which leaves this one free to renew their locks. */
class Hand {
  /** Delivered again after an outage, in case Redis lost them before they were collected. */
  private readonly recent = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly machine: Machine,
    private readonly leaving: AbortSignal,
    private readonly ownModel: string | undefined,
  ) {
    connection.redis.on("ready", () => {
      for (const [id, text] of this.recent) this.deliver(id, text).catch((error) => complain(error.message));
    });
  }

  async take(queued: QueuedJob, token: string | undefined): Promise<void> {
    const { redis, bullmq } = this.connection;
    const id = queued.id as string;
    const known = this.recent.get(id);
    if (known) await this.deliver(id, known);
    if (known || (await redis.exists(KEYS.result(id)))) return;
    const job = await this.jobFrom(queued.data);
    // Redis has lost the problem. Whoever waits for the run will send both again.
    if (!job) return;
    const title = `${job.model}, seed ${job.config.seed ?? 1} (${id.slice(0, 8)})`;
    log(`Began ${title}`);
    const outcome = await this.run(id, job);
    if (!outcome) {
      await queued.moveToWait(token);
      log(`Handed back ${title}`);
      throw new bullmq.WaitingError();
    }
    log(`Ended ${title}: ${succeeded(outcome) ? outcome.score : outcome.error}`);
    // A run that was cut short must not pass for a whole one with anybody but those who stopped it.
    const cut = succeeded(outcome) && outcome.reason === "aborted";
    if (cut && (await redis.get(KEYS.stop(id))) !== "deliver") return;
    const text = JSON.stringify(outcome);
    if (succeeded(outcome) && !cut) this.remember(id, text);
    await this.deliver(id, text);
  }

  private async jobFrom(data: unknown): Promise<Job | undefined> {
    const order = orderSchema.safeParse(data).data;
    if (!order) throw new Error("The job is not one that this worker can read.");
    const { example, problem, config, warmUpSeconds, keepPlan } = order;
    // A job can name a bundled example and nothing else, least of all a file to import.
    const model = example === undefined ? this.ownModel : !this.ownModel && isExampleId(example) ? example : undefined;
    if (!model) throw new Error("The job is for a model that this worker was not started with.");
    const settings = parseConfig(config);
    const bytes = await this.connection.redis.getBuffer(KEYS.problem(problem));
    return bytes ? { model, problem: decompress(bytes), config: settings, warmUpSeconds, keepPlan } : undefined;
  }

  private async run(id: string, job: Job): Promise<Outcome | undefined> {
    const { redis } = this.connection;
    const stop = new AbortController();
    const listen = async (): Promise<void> => {
      if (redis.status === "ready" && (await redis.exists(KEYS.stop(id)).catch(() => 0))) stop.abort();
    };
    const timer = setInterval(listen, STOP_POLL_MILLISECONDS);
    return runInThread(job, this.machine, { stop: stop.signal, abandon: this.leaving }).finally(() =>
      clearInterval(timer),
    );
  }

  private remember(id: string, text: string): void {
    this.recent.set(id, text);
    for (const old of [...this.recent.keys()].slice(0, -REMEMBERED_RESULTS)) this.recent.delete(old);
  }

  private deliver(id: string, text: string): Promise<unknown> {
    return this.connection.redis.set(KEYS.result(id), text, "EX", KEEP_SECONDS, "NX");
  }
}
