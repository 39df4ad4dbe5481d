export { exposeModel } from "./expose.ts";
export type { WorkerLike } from "./line.ts";
export { solveInWorkers, type WorkerSolverOptions } from "./solve-in-workers.ts";
