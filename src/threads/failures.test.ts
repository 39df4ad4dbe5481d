import { EventEmitter } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { type Scored, scorePlan } from "../engine/index.ts";
import { mockWorker } from "../test-support/mock-worker.ts";
import { depot, depotModel } from "../test-support/toy-models.ts";
import { solveInWorkers } from "./index.ts";

const model = depotModel(false);
const breathe = () => new Promise((resume) => setImmediate(resume));

beforeEach(() => void vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] }));
afterEach(() => void vi.useRealTimers());

/** The error that a run ends with, and after how many seconds, of which only these tests let any pass. */
async function failureOf({ result }) {
  let error: Error;
  result.catch((thrown) => {
    error = thrown;
  });
  const start = performance.now();
  while (!error && performance.now() - start < 100_000) {
    await breathe();
    vi.advanceTimersByTime(100);
  }
  return { error, seconds: (performance.now() - start) / 1000 };
}

/** The same worker with the face of a browser's. */
const inBrowser = (thread) => ({
  postMessage: thread.postMessage,
  terminate: thread.terminate,
  addEventListener: (type, listener) =>
    thread.on(type, (data) => listener({ data, message: data?.message, preventDefault() {} })),
});

describe("when the only worker dies, the error has the best plan and the cause", () => {
  const crash = new RangeError("out of memory");
  test.each([
    ["a thread crashes", false, ["error", crash], { message: /out of memory/, cause: crash }],
    ["a thread exits", false, ["exit", 3], { message: /exited with code 3\.$/ }],
    ["a Web Worker crashes", true, ["error", crash], { message: /out of memory/ }],
    ["a Web Worker's message is unreadable", true, ["messageerror"], { message: /could not be read/ }],
    ["a Web Worker is killed without a word", true, ["nothing"], { message: /stopped answering/ }],
  ])("%s", async (_, web, last, { message, cause }) => {
    const thread = mockWorker(model);
    let best: Scored<unknown>;
    const onEvent = (event) => {
      if (event.type !== "best" || event.score.unassigned > 0) return;
      best = event;
      thread.terminate();
      queueMicrotask(() => thread.emit(...last));
    };
    const worker = () => (web ? inBrowser(thread) : thread);
    const config = { stop: { moves: 20_000 } };
    const { error } = await failureOf(solveInWorkers(model, depot(4, 6, 8), config, { worker, onEvent }));
    expect([error.message, error.cause]).toEqual([expect.stringMatching(message), cause]);
    expect([error.best.snapshot, error.best.score]).toEqual([best.snapshot, scorePlan(model, best.plan).score]);
  });
});

test("a worker that never answers is given up soon after the time limit", async () => {
  const terminate = vi.fn();
  const worker = () => Object.assign(new EventEmitter(), { postMessage() {}, terminate });
  const { error, seconds } = await failureOf(
    solveInWorkers(model, depot(1, 2, 2), { stop: { seconds: 1 } }, { worker }),
  );
  expect([error.message, error.best]).toEqual([expect.stringMatching(/never answered.*exposeModel/), undefined]);
  expect([seconds < 10, terminate.mock.calls.length]).toEqual([true, 1]);
});

test("a worker whose events are throttled is not taken for a silent one", async () => {
  const options = { worker: () => mockWorker(model), throttleMilliseconds: 1e9 };
  // Time passes as the worker searches, so that it lets this thread in.
  const now = performance.now.bind(performance);
  let readings = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now() + 10 * readings++);
  const solver = solveInWorkers(model, depot(4, 6, 8), {}, options);
  for (let second = 0; second < 70; second++) {
    await breathe();
    vi.advanceTimersByTime(1000);
  }
  expect((await solver.stop()).reason).toBe("aborted");
});
