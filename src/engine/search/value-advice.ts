import { infer } from "../moves/inferred/inference.ts";
import type { Adviser } from "./advice.ts";

/** For any model with basic variables. Its moves are the default ones, which are read off the rules. */
export const adviseOnValues: Adviser = ({ plan, preferred }, scoring) =>
  preferred.moves ? undefined : { findings: infer(plan, scoring).flatMap(({ catalogue }) => catalogue.findings) };
