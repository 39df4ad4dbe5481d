import { Download } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Checked, Proposal } from "../../../workers/matching.ts";
import type { SheetMatch } from "../../files/matching/matching.ts";
import { Select } from "../../views/Select.tsx";
import { tip } from "../../views/Tooltip.tsx";
import { download } from "../state/download.ts";
import { findListing } from "../state/host.ts";
import { messageOf } from "../state/notice.ts";
import { inWorker } from "../state/worker.ts";
import { planData } from "../state/workspace.ts";
import type { Grids } from "../tables/grids.ts";
import { Sheets } from "../tables/Sheets.tsx";
import { Button } from "../ui/Button.tsx";
import { Confirm } from "../ui/Confirm.tsx";
import { Modal } from "../ui/Modal.tsx";
import { recallMatchings } from "./memory.ts";
import { QuestionField } from "./QuestionField.tsx";
import { SheetChoices } from "./SheetChoices.tsx";
import { gridsOf, headed, headerAfter, sectionsOf } from "./sheet-grids.ts";
import type { Asking } from "./store.ts";

async function saveTemplate(planner: string): Promise<void> {
  const [{ size, seed }] = findListing(planner).datasets;
  const loaded = await inWorker((service) => service.generate(planner, size, seed));
  const file = await inWorker<string | Uint8Array>((service) =>
    service.writeTables(planData(loaded, loaded.plan), "xlsx", "problem"),
  );
  download(`${planner.split("/").at(-1)}-template.xlsx`, file);
}

/** Shows what a user's own sheets are taken for, and has them corrected and mended until they make a problem. */
export function MatchingDialog({ asking: { name, brought, answer } }: { asking: Asking }): ReactNode {
  const [proposal, setProposal] = useState<Proposal>(brought);
  const [first] = useState(() => gridsOf(brought.sections));
  const [grids, setGrids] = useState<Grids>(first);
  const [checked, setChecked] = useState<Checked & { of: Proposal; sections: unknown }>();
  const [failure, setFailure] = useState<string>();
  const [isLeaving, setLeaving] = useState(false);
  const { planner, tables, matching } = proposal;
  const sections = useMemo(() => sectionsOf(grids, brought.sections), [grids, brought]);
  const fail = (error: unknown): void => setFailure(messageOf(error));

  useEffect(() => {
    let isWanted = true;
    inWorker((service) => service.checkMatching(proposal.planner, sections, proposal.matching))
      .catch((error): Checked => ({ questions: [], faults: [{ message: messageOf(error) }] }))
      .then((found) => {
        if (!isWanted) return;
        setChecked({ ...found, of: proposal, sections });
        setFailure(undefined);
      });
    return () => {
      isWanted = false;
    };
  }, [proposal, sections]);

  const change = (make: (old: Proposal["matching"]) => Partial<Proposal["matching"]>): void =>
    setProposal((old) => ({ ...old, matching: { ...old.matching, ...make(old.matching) } }));
  // A table has one sheet, so another that was taken for it is let go.
  const rematch = (at: number, match: SheetMatch): void =>
    change(({ sheets }) => ({
      sheets: sheets.map((one, other) =>
        other === at ? match : one.table === match.table ? { header: one.header, columns: {}, guessed: [] } : one,
      ),
    }));
  async function chooseTable(at: number, table?: string, header?: number): Promise<void> {
    const guess = table && (await inWorker((service) => service.guessColumns(planner, sections[at], table, header)));
    rematch(at, guess || { header: matching.sheets[at].header, columns: {}, guessed: [] });
  }
  function mend(mended: Grids): void {
    setGrids(mended);
    change(({ sheets }) => ({
      sheets: sheets.map((one, at) => ({ ...one, header: headerAfter(one.header, grids[at], mended[at]) })),
    }));
  }

  const shown = useMemo(
    () =>
      grids.map((grid, at) =>
        headed(
          grid,
          matching.sheets[at],
          tables.find(({ key }) => key === matching.sheets[at].table),
        ),
      ),
    [grids, matching.sheets, tables],
  );
  const faults = useMemo(
    () => [
      ...(failure ? [{ message: failure }] : []),
      ...(checked?.faults ?? []).map(({ sheet = -1, message, row, column }) => ({
        table: first[sheet]?.name,
        message,
        row,
        column,
      })),
    ],
    [checked, failure, first],
  );
  const isReady = checked?.of === proposal && checked.sections === sections && checked.faults.length === 0;
  const leave = (): void => (grids === first ? answer() : setLeaving(true));
  return (
    <Modal title={`Check how ${name} is read`} wide onClose={leave}>
      <div className="flex h-[78dvh] min-h-0 flex-col overflow-y-auto">
        <div className="flex shrink-0 flex-wrap items-end gap-3 border-b px-4 py-3">
          <div className="grid w-52 gap-1 text-xs">
            <span className="font-medium">What is planned</span>
            <Select
              label="What is planned"
              field={{}}
              value={planner}
              options={brought.choices}
              onChange={(key) =>
                inWorker((service) => service.guessMatchingAs(key, sections, recallMatchings())).then(setProposal, fail)
              }
            />
          </div>
          {checked?.questions.map((question) => (
            <QuestionField
              key={question.key}
              question={question}
              value={matching.settings[question.key] ?? ""}
              fault={checked.faults.find(({ setting }) => setting === question.key)}
              onChange={(value) => change(({ settings }) => ({ settings: { ...settings, [question.key]: value } }))}
            />
          ))}
          <Button
            look="quiet"
            icon={Download}
            className="ml-auto"
            onClick={() => saveTemplate(planner).catch(fail)}
            {...tip("A workbook with every table and column", "Its rows are made up")}
          >
            Template
          </Button>
        </div>
        <div className="flex min-h-112 flex-1 flex-col">
          <Sheets
            grids={shown}
            faults={faults}
            onChange={mend}
            above={({ key }) => (
              <SheetChoices
                grid={grids[Number(key)]}
                match={matching.sheets[Number(key)]}
                tables={tables}
                onTable={(table, header) => chooseTable(Number(key), table, header).catch(fail)}
                onMatch={(match) => rematch(Number(key), match)}
              />
            )}
          >
            <Button onClick={leave}>Cancel</Button>
            <Button look="primary" disabled={!isReady} onClick={() => answer({ planner, sections, matching })}>
              Open
            </Button>
          </Sheets>
        </div>
      </div>
      {isLeaving && (
        <Confirm
          title="Drop what you have mended?"
          action="Drop it"
          onConfirm={() => answer()}
          onClose={() => setLeaving(false)}
        >
          <p>Your file is as it was. The cells that you changed here are not kept.</p>
        </Confirm>
      )}
    </Modal>
  );
}
