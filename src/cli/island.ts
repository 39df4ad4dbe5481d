import { exposeModel } from "../threads/index.ts";
import { loadExample } from "./problem.ts";

exposeModel(async (id) => (await loadExample(id)).model);
