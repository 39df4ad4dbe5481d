import { isPlansmithJson, isSolverXml } from "../../files/recognise.ts";
import { decodeText } from "../../formats/decode.ts";
import { LIMITS } from "../../formats/limits.ts";
import { optionsOf } from "../settings-form/options.ts";
import { noticeInFormWords } from "../settings-form/setting-labels.ts";
import { useAddress } from "./address.ts";
import { readSettings, replaceConfig } from "./config.ts";
import { download } from "./download.ts";
import { inputsOf } from "./inputs.ts";
import { dismiss, reportFailure, reportSuccess } from "./notice.ts";
import { inWorker } from "./worker.ts";
import { planData, useWorkspace } from "./workspace.ts";

/** Drools Planner's solver XML, or a JSON object whose first name is one of the configuration's. */
export async function isSettingsFile(file: File): Promise<boolean> {
  if (file.size > LIMITS.settingsBytes) return false;
  try {
    const source = await decodeText(file.name, new Uint8Array(await file.arrayBuffer()));
    const first = /^\s*\{\s*"([^"]*)"/.exec(source.text)?.[1];
    return isSolverXml(source) || (!isPlansmithJson(source) && optionsOf("solver").some(({ key }) => key === first));
  } catch {
    // Opening it as a problem will say what is wrong.
    return false;
  }
}

/** If the file cannot run on the open problem, the settings stay as they are. */
export async function importSettings(file: File): Promise<void> {
  const { opened } = useWorkspace.getState();
  dismiss();
  try {
    if (!opened || opened.example !== useAddress.getState().example) {
      throw new Error(
        `${file.name} holds a solver's settings. Open an example or a problem first, or both files together.`,
      );
    }
    const [input] = await inputsOf([file]);
    const { config, notices } = await inWorker((service) => service.readSettings(planData(opened, opened.plan), input));
    if (useAddress.getState().example !== opened.example) return;
    const hadWeights = readSettings().config.weights !== undefined;
    const fate = config.weights ? "The file's weights replace yours." : "Your weights stay, since the file has none.";
    reportSuccess(
      `Took the settings from ${file.name}`,
      [...notices, ...(hadWeights ? [fate] : [])],
      replaceConfig(config),
    );
  } catch (error) {
    reportFailure("The settings could not be used", error);
  }
}

export async function exportSettings(format: "json" | "xml"): Promise<void> {
  const { opened } = useWorkspace.getState();
  if (!opened) return;
  const { config } = readSettings();
  const name = `${opened.example}-settings.${format}`;
  try {
    const { text, notices } = await inWorker((service) =>
      service.writeSettings(planData(opened, opened.plan), config, format),
    );
    download(name, text);
    reportSuccess(
      `Saved ${name}`,
      notices.map((notice) => noticeInFormWords(notice, config)),
    );
  } catch (error) {
    reportFailure("The settings could not be saved", error);
  }
}
