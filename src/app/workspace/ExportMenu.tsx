import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { PlanFormat } from "../../../workers/protocol.ts";
import { printPlan, savePicture, usePrinting } from "../paper/actions.ts";
import { writeWorkFile } from "../state/autosave.ts";
import { readSettings } from "../state/config.ts";
import { download } from "../state/download.ts";
import { findListing } from "../state/host.ts";
import { reportFailure, reportSuccess } from "../state/notice.ts";
import { runSettled } from "../state/run.ts";
import { inWorker } from "../state/worker.ts";
import { type Draft, type Opened, planData, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../ui/Menu.tsx";
import { fileName } from "./dataset-words.ts";

const TABLE_FILES = [
  {
    label: "Workbook (.xlsx)",
    help: "The plan and its problem, a sheet for each table",
    format: "xlsx",
    content: "both",
    ending: "plan.xlsx",
  },
  {
    label: "Template (.xlsx)",
    help: "The problem alone, to fill with your own data",
    format: "xlsx",
    content: "problem",
    ending: "xlsx",
  },
  { label: "Plan (.csv)", help: "One table", format: "csv", content: "plan", ending: "plan.csv" },
  {
    label: "Problem (.csv)",
    help: "Its tables, one below the other",
    format: "csv",
    content: "problem",
    ending: "csv",
  },
] as const;

async function save(
  opened: Opened,
  ending: string,
  write: (draft: Draft) => Promise<string | Uint8Array>,
): Promise<boolean> {
  await runSettled();
  const { plan = opened.plan, holds } = useWorkspace.getState();
  try {
    download(fileName(opened, ending), await write({ opened, plan, holds }));
    return true;
  } catch (error) {
    reportFailure("The plan could not be exported", error);
    return false;
  }
}

const asText =
  (format: PlanFormat) =>
  ({ opened, plan }: Draft): Promise<string> =>
    inWorker((service) => service.write(planData(opened, plan), format));

const asTables =
  ({ format, content }: (typeof TABLE_FILES)[number]) =>
  ({ opened, plan }: Draft): Promise<string | Uint8Array> =>
    inWorker<string | Uint8Array>((service) => service.writeTables(planData(opened, plan), format, content));

/** An official format numbers things by their place in the problem, and does not hold the problem. */
async function saveSolution(opened: Opened, extension: string): Promise<void> {
  const { example, dataset, edited } = opened;
  const entry = findListing(example).catalogue.find(({ name }) => dataset.kind === "public" && name === dataset.name);
  const sources = dataset.kind === "file" ? dataset.name.split(", ") : (entry?.files.map(({ name }) => name) ?? []);
  const ending = sources.includes(fileName(opened, extension)) ? `solution.${extension}` : extension;
  if (!(await save(opened, ending, asText("official"))) || !edited) return;
  const warning =
    "Its format cannot hold your edits. Opened with the original dataset, it would give a wrong plan. Keep the edited problem with it.";
  reportSuccess("This solution file fits only the edited problem", [warning], {
    label: "Export both as one file",
    run: () => save(opened, "plansmith.json", asText("json")),
  });
}

const saveExport = (opened: Opened, ending: string): Promise<boolean> =>
  save(opened, ending, async ({ plan }) => {
    const { text, notices } = await inWorker((service) => service.writeExport(planData(opened, plan), ending));
    if (notices.length > 0) reportSuccess("The file leaves something out", notices);
    return text;
  });

export function ExportMenu({ opened }: { opened: Opened }): ReactNode {
  usePrinting();
  return (
    <Menu trigger={<Button icon={Download}>Export</Button>}>
      <Exports opened={opened} />
    </Menu>
  );
}

function Exports({ opened }: { opened: Opened }): ReactNode {
  const complete = useWorkspace(({ plan }) => plan?.score.unassigned === 0);
  return (
    <>
      {TABLE_FILES.map((file) => (
        <MenuItem
          key={file.ending}
          label={file.label}
          help={file.help}
          onSelect={() => save(opened, file.ending, asTables(file))}
        />
      ))}
      <MenuSeparator />
      <MenuItem label="Picture (.png)" help="The whole view" onSelect={() => savePicture(fileName(opened, "png"))} />
      <MenuItem label="Print" help="On paper, or as a PDF" onSelect={printPlan} />
      <MenuSeparator />
      {opened.planExtension && (
        <MenuItem
          label={`Solution file (.${opened.planExtension})`}
          help={
            !complete
              ? "Needs a complete plan, so solve first"
              : opened.edited
                ? "The plan alone. It will not fit the problem from before your edits"
                : "The plan alone, in this problem's official format"
          }
          disabled={!complete}
          onSelect={() => saveSolution(opened, opened.planExtension ?? "")}
        />
      )}
      {opened.exchange.exports.map(({ title, help, ending }) => (
        <MenuItem
          key={ending}
          label={`${title} (.${ending})`}
          help={help}
          onSelect={() => saveExport(opened, ending)}
        />
      ))}
      <MenuItem
        label="Plansmith file (.json)"
        help="The problem and its plan together"
        onSelect={() => save(opened, "plansmith.json", asText("json"))}
      />
      <MenuItem
        label="Everything (.json)"
        help="Problem, plan, pins, weights and settings"
        onSelect={() => save(opened, "work.plansmith.json", (draft) => writeWorkFile(draft, readSettings().config))}
      />
    </>
  );
}
