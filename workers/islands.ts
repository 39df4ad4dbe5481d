const GRACE_MILLISECONDS = 2000;

/**
 * Starts one of a run's further threads. It runs this same script, since another would need its own bundle.
 *
 * The page ends this worker as soon as its run is over, and its islands go with it. If one of them is being ended just
 * then, Chromium may never finish ending this worker. So ending an island waits for that moment to pass.
 */
export function spawnIsland(type: WorkerType): Worker {
  const worker = new Worker(location.href, { type, name: self.name.replace(/\S*/, "island") });
  const terminate = worker.terminate.bind(worker);
  worker.terminate = () => void setTimeout(terminate, GRACE_MILLISECONDS);
  return worker;
}
