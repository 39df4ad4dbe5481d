import type { Brought } from "../../../workers/matching.ts";
import type { InputFile, Opening, PlanData } from "../../../workers/protocol.ts";
import { lasts, toRemember } from "../../files/matching/memory.ts";
import { useAddress } from "../state/address.ts";
import { inWorker } from "../state/worker.ts";
import { recallMatchings, rememberMatching } from "./memory.ts";
import { type Settled, useMatching } from "./store.ts";

/** The user has closed the dialog. That is no failure. */
export class GivenUp extends Error {}

export interface OpenOptions {
  /** The planner that the user has chosen for the files. */
  readonly meant?: string;
  /** Shows how sheets are matched even where that is not in doubt. */
  readonly mustAsk?: boolean;
  /** The user has agreed to go on without what the planner cannot honour. */
  readonly isAgreed?: boolean;
}

export const areSheets = (files: readonly { name: string }[]): boolean =>
  files.every(({ name }) => /\.(xls[xm]|[ct]sv)(\.gz)?$/i.test(name));

/**
 * Opens files. Where they are someone's own sheets, and the plain reader refuses them or would miss something, they
 * are matched with a planner's tables: as the last time if that still does, and else with the user's help.
 */
export async function bring(
  name: string,
  files: readonly InputFile[],
  current: PlanData | undefined,
  { meant, mustAsk }: OpenOptions,
): Promise<Opening> {
  const plain = inWorker((service) => service.open(files, current));
  if (!areSheets(files)) return plain;
  const opening = await plain.catch(() => undefined);
  const memory = recallMatchings();
  const isMeant = meant === undefined || meant === opening?.loaded.example;
  if (opening && isMeant && !mustAsk && (opening.sameProblem || !(opening.notices?.length || memory.length)))
    return opening;

  // The user's own choice of planner counts as much as having read the files.
  const key = meant ?? opening?.loaded.example;
  const expected = key === undefined ? current && { key: current.example } : { key, hasRead: true };
  // If even this fails, the plain reader has the better complaint.
  const brought = await inWorker((service) => service.guessMatching(files, expected, memory)).catch(() => undefined);
  if (!brought || (!mustAsk && brought.isPlain && brought.planner === opening?.loaded.example)) return plain;

  const isKnown = !mustAsk && brought.isSure && (await needsNothing(brought));
  const { planner, sections, matching } = isKnown ? brought : await ask(name, brought);
  const { loaded, notices } = await inWorker((service) => service.openMatched(planner, sections, matching));
  const remembered = isKnown ? ["It was read as it was the last time."] : [];
  return { loaded, sameProblem: false, notices: [...remembered, ...notices] };
}

async function needsNothing({ planner, sections, matching, isRemembered }: Brought): Promise<boolean> {
  if (!isRemembered) return false;
  const { questions, faults } = await inWorker((service) => service.checkMatching(planner, sections, matching));
  return faults.length === 0 && questions.every(lasts);
}

async function ask(name: string, brought: Brought): Promise<Settled> {
  useMatching.getState().asking?.answer();
  const settled = await new Promise<Settled | undefined>((resolve) => {
    const answer = (given?: Settled): void => {
      unsubscribe();
      useMatching.setState({ asking: undefined });
      resolve(given);
    };
    const unsubscribe = useAddress.subscribe((now, before) => now.example === before.example || answer());
    useMatching.setState({ asking: { name, brought, answer } });
  });
  if (!settled) throw new GivenUp();
  const { planner, sections, matching } = settled;
  const { questions } = await inWorker((service) => service.checkMatching(planner, sections, matching));
  rememberMatching(toRemember(planner, sections, matching, questions));
  return settled;
}
