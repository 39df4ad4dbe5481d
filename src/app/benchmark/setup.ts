import * as z from "zod/mini";
import { MOST, RANKINGS } from "../../benchmark/definition.ts";
import type { SolverConfig } from "../../engine/index.ts";
import { formatJson } from "../../formats/json.ts";
import { LIMITS } from "../../formats/limits.ts";
import { allListings, findListing, hostOf, useHost } from "../state/host.ts";

const VERSION = 1;
const DEFAULT_EXAMPLE = "cloud-balancing";

const count = (most: number): z.ZodMiniInt => z.int().check(z.gte(1), z.lte(most));

const setupSchema = z.object({
  example: z.string().check(z.refine((key) => allListings().some(({ id }) => id === key))),
  /** Bundled and public ones, by name. */
  datasets: z.array(z.string()),
  solvers: z.array(
    z.object({
      name: z.string(),
      config: z.custom<SolverConfig>((value) => typeof value === "object" && value !== null),
      /** Each is tried as the size of its acceptor. */
      sizes: z.optional(z.array(count(10_000_000))),
    }),
  ),
  limit: z.enum(["seconds", "moves"]),
  seconds: z.number().check(z.gt(0)),
  moves: count(Number.MAX_SAFE_INTEGER),
  seeds: count(MOST.seeds),
  parallel: z.optional(count(MOST.parallel)),
  ranking: z.enum(RANKINGS),
});

/** What the form holds, and the page's address with it. */
export type Setup = z.infer<typeof setupSchema>;
export type ChosenSolver = Setup["solvers"][number];

/** A problem from the user's computer, which no address can hold. */
export interface OwnDataset {
  readonly name: string;
  readonly files: readonly File[];
}

const accepting = (name: string, type: "lateAcceptance" | "entityTabu"): ChosenSolver => ({
  name,
  config: { phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type }] }] },
});

export const defaultSetup = (example = useHost.getState().host?.listing.id ?? DEFAULT_EXAMPLE): Setup => ({
  example,
  datasets: findListing(example)
    .datasets.slice(0, 2)
    .map(({ name }) => name),
  solvers: [
    { name: "Example's default", config: {} },
    accepting("Late acceptance", "lateAcceptance"),
    accepting("Tabu search", "entityTabu"),
  ],
  limit: "seconds",
  seconds: 1,
  moves: 200_000,
  seeds: 3,
  ranking: "totalScore",
});

export const writeQuery = (setup: Setup): string =>
  String(new URLSearchParams({ v: String(VERSION), setup: JSON.stringify(setup) }));

/** Undefined for an address that is damaged, too long, or of another version. */
export function readQuery(query: string): Setup | undefined {
  if (query.length > LIMITS.linkCharacters) return undefined;
  const fields = new URLSearchParams(query);
  try {
    return fields.get("v") === String(VERSION) ? setupSchema.parse(JSON.parse(fields.get("setup") ?? "")) : undefined;
  } catch {
    return undefined;
  }
}

/** The same settings with another size for their one acceptor. Undefined if they have no such thing. */
export function withSize(config: SolverConfig, size: unknown): object | undefined {
  // Settings from a link are checked only when they run.
  const last = Array.isArray(config.phases) ? config.phases.at(-1) : undefined;
  const [acceptor, second] = last?.type === "localSearch" && Array.isArray(last.acceptors) ? last.acceptors : [];
  if (typeof acceptor?.type !== "string" || second || !/Tabu$|^lateAcceptance$|^stepCounting$/.test(acceptor.type))
    return undefined;
  return {
    ...config,
    phases: [...(config.phases ?? []).slice(0, -1), { ...last, acceptors: [{ ...acceptor, size }] }],
  };
}

export const runCount = ({ datasets, solvers, seeds }: Setup, own: readonly OwnDataset[]): number =>
  (datasets.length + own.length) * seeds * solvers.reduce((sum, { sizes }) => sum + (sizes?.length || 1), 0);

/** The set-up as a file for `plansmith benchmark`, which is also what the page runs. */
export function configurationOf(setup: Setup, own: readonly OwnDataset[]): string {
  const { example, datasets, solvers, limit, seeds, parallel, ranking } = setup;
  const host = hostOf(example);
  const configuration = {
    version: 1,
    name: findListing(example).title,
    ...(host ? { model: host.file } : { example }),
    datasets: [...datasets, ...own.map(({ name, files }) => ({ name, files: files.map((file) => file.name) }))],
    shared: { stop: { [limit]: setup[limit] } },
    solvers: solvers.map(({ name, config, sizes }) =>
      sizes?.length ? { name, matrix: { size: sizes }, config: withSize(config, "{size}") } : { name, config },
    ),
    ...{ seeds, parallel, ranking },
  };
  return `${formatJson(configuration)}\n`;
}

/** Equal for two set-ups with the same runs. The ranking and the size of the pool change none. */
export const signatureOf = (setup: Setup, own: readonly OwnDataset[]): string =>
  configurationOf({ ...setup, ranking: "totalScore", parallel: undefined }, own) +
  (hostOf(setup.example)?.fingerprint ?? "");
