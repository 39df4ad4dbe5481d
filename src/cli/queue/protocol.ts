import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import type { ProblemData } from "../../benchmark/problem-data.ts";
import { LIMITS } from "../../formats/limits.ts";
import { codeOf } from "../fingerprint.ts";

// BullMQ hands out the runs. Problems and results have keys of their own: a problem is then sent once however many
// runs use it, and a result can be delivered even when Redis has forgotten its job.

/** How long Redis keeps what nobody collects. */
export const KEEP_SECONDS = 7 * 24 * 3600;

export const KEYS = {
  problem: (hash: string): string => `plansmith:problem:${hash}`,
  result: (id: string): string => `plansmith:result:${id}`,
  stop: (id: string): string => `plansmith:stop:${id}`,
};

/** Only workers with the same code share a queue, so a run's result does not depend on who takes it. */
export const queueName = async (model?: string): Promise<string> => `plansmith-${await codeOf(model)}`;

export const orderSchema = z.strictObject({
  version: z.literal(1),
  /** Missing for a user's model, which a worker knows only from its own command line. */
  example: z.optional(z.string()),
  /** The hash in the problem's key. */
  problem: z.string(),
  config: z.unknown(),
  warmUpSeconds: z.number().check(z.gte(0)),
  keepPlan: z.boolean(),
});

export type OrderData = z.infer<typeof orderSchema>;

const source = z.object({ name: z.string(), text: z.string() });
const problemSchema = z.object({ sources: z.array(source), start: z.optional(source) });

export const compress = (problem: ProblemData): Buffer => gzipSync(JSON.stringify(problem), { level: 1 });

export const decompress = (bytes: Buffer): ProblemData =>
  problemSchema.parse(JSON.parse(gunzipSync(bytes, { maxOutputLength: 2 * LIMITS.fileBytes }).toString()));
