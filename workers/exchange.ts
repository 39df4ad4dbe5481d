import { type Remote, releaseProxy } from "comlink";
import type { Opened } from "../src/files/open.ts";
import { InputError } from "../src/formats/input-error.ts";
import { quote } from "../src/formats/message-text.ts";
import { type Found, serverAt } from "../src/planner/lookup.ts";
import type { Planner } from "../src/planner/planner.ts";

/** What a planner has for other programs, and wants from them. */
export interface ExchangeOffer {
  readonly exports: readonly { readonly title: string; readonly help: string; readonly ending: string }[];
  readonly lookup?: { readonly title: string; readonly help: string; readonly example: string };
}

export interface ExchangeService<Plan> {
  /** One of the planner's further files, with what it could not say. */
  writeExport(plan: Plan, ending: string): Promise<{ text: string; notices: string[] }>;
  /** Asks the server at this address. The problem stays as it is. */
  lookUp(plan: Plan, address: string, progress: (share: number) => void): Promise<Found<object>>;
}

export const exchangeOffer = ({ exports = [], lookup }: Planner<unknown>): ExchangeOffer => ({
  exports: exports.map(({ title, help, ending }) => ({ title, help, ending })),
  lookup: lookup && { title: lookup.title, help: lookup.help, example: lookup.example },
});

export function exchangeService<Plan>(restore: (plan: Plan) => Promise<Opened>): ExchangeService<Plan> {
  return {
    async writeExport(plan, ending) {
      const { example, problem } = await restore(plan);
      const format = example.exports?.find((one) => one.ending === ending);
      if (!format) throw new InputError(`${example.title} writes no file that ends in ${quote(ending)}.`);
      const notices: string[] = [];
      return { text: format.write(problem, (notice) => notices.push(notice)), notices };
    },

    async lookUp(plan, address, progress) {
      try {
        const { example, problem } = await restore(plan);
        if (!example.lookup) throw new InputError(`${example.title} fetches nothing from a server.`);
        return (await example.lookup.run(problem, serverAt(address, progress))) as Found<object>;
      } finally {
        (progress as Partial<Remote<typeof progress>>)[releaseProxy]?.();
      }
    },
  };
}
