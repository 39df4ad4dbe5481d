import { exposeModel } from "plansmith/worker";
import { conference } from "./models.js";

exposeModel(async (name) => {
  if (name !== "conference") throw new Error(`There is no model ${name}.`);
  return conference;
});
