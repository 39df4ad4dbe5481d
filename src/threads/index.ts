export type { WorkerLike } from "./connection.ts";
export { exposeModel } from "./expose.ts";
export { solveInWorkers, type WorkerSolverOptions } from "./solve-in-workers.ts";
