import type { Loaded } from "../../../workers/protocol.ts";
import { someOf } from "../../views/short-text.ts";
import { areSheets, bring, GivenUp, type OpenOptions } from "../matching/bring.ts";
import { useAddress } from "./address.ts";
import { configText, weightsCarried } from "./config.ts";
import { takePlan } from "./editing.ts";
import { inputsOf } from "./inputs.ts";
import type { Dataset } from "./link.ts";
import { followAddress, load, rememberFile } from "./loading.ts";
import { dismiss, reportFailure, reportSuccess } from "./notice.ts";
import { importSettings, isSettingsFile } from "./settings-files.ts";
import { useUnhonoured } from "./unhonoured.ts";
import { planData, useWorkspace } from "./workspace.ts";

/** Settings go last, so that they apply to a problem that came with them. `meant` is the planner they are for. */
export async function openFiles(files: readonly File[], meant?: string): Promise<void> {
  const areSettings = await Promise.all(files.map(isSettingsFile));
  const [settings, extra] = files.filter((_, at) => areSettings[at]);
  const others = files.filter((_, at) => !areSettings[at]);
  if (extra) return reportFailure("The files could not be opened", "Open one file of settings at a time.");
  if ((others.length === 0 || (await openProblem(others, { meant }))) && settings) await importSettings(settings);
}

async function openProblem(files: readonly File[], options: OpenOptions): Promise<boolean> {
  const name = someOf(files.map((file) => file.name));
  const { opened, plan, failure } = useWorkspace.getState();
  const current =
    opened && plan && opened.example === useAddress.getState().example ? planData(opened, plan) : undefined;
  let notes: readonly string[] | undefined;
  /** Another plan for the open problem, and nothing more. */
  let plain: Loaded | undefined;
  let hasSettings = false;
  dismiss();
  try {
    const shown = await load(`Reading ${name}`, "push", async () => {
      const inputs = await inputsOf(files);
      const { loaded, sameProblem, notices, unhonoured, work: brought } = await bring(name, inputs, current, options);
      if (unhonoured && !options.isAgreed) {
        const goOn = (): void => void openProblem(files, { ...options, isAgreed: true });
        useUnhonoured.setState({ asked: { name, parts: unhonoured, goOn } });
        return undefined;
      }
      notes = notices;
      hasSettings = brought !== undefined;
      const work = brought && { ...brought, config: configText(brought.settings) };
      if (sameProblem && !work) {
        plain = loaded;
        return undefined;
      }
      if (opened && sameProblem) return { ...opened, ...loaded, published: opened.published, work, needsSaving: true };
      const dataset: Dataset = { kind: "file", name };
      rememberFile(loaded, dataset);
      return { ...loaded, dataset, work, needsSaving: true };
    });
    if (useUnhonoured.getState().asked && !current) await followAddress();
    if (!shown || useUnhonoured.getState().asked) return false;
    if (plain) await takePlan(`Open ${name}`, plain.problem);
    const now = useWorkspace.getState().opened;
    const [carried, action] = now && !plain && !hasSettings ? weightsCarried(now) : [[]];
    const recheck = {
      label: "Check how it is read",
      run: () => void openProblem(files, { meant: options.meant, mustAsk: true }),
    };
    const mayBeMisread = notes?.length && !plain && areSheets(files);
    reportSuccess(`Opened ${name}`, [...(notes ?? []), ...carried], action ?? (mayBeMisread ? recheck : undefined));
    return true;
  } catch (error) {
    if (!(error instanceof GivenUp))
      reportFailure(`${files.length > 1 ? "The files" : "The file"} could not be opened`, error);
    if (failure) useWorkspace.setState({ failure });
    else if (!current) await followAddress();
    return false;
  }
}
