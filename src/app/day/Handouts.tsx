import { CalendarDays, Download, FileArchive, Printer, Sheet } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { HandoutFormat } from "../../../workers/day.ts";
import { fileNameOf } from "../../files/handouts/names.ts";
import { handoutPages } from "../../files/handouts/pages.ts";
import type { Publication } from "../../files/work-file.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { Call } from "../../planner/day/changes.ts";
import { Select } from "../../views/Select.tsx";
import { printPages } from "../paper/pages.ts";
import { download } from "../state/download.ts";
import { messageOf } from "../state/notice.ts";
import { useFinding } from "../state/reviewing.ts";
import { inWorker } from "../state/worker.ts";
import { type Opened, planData, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Hint, Pending } from "../ui/Hint.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Section } from "../ui/Section.tsx";
import { fileName } from "../workspace/dataset-words.ts";
import { publishedInWords } from "./actions.ts";
import { Calls } from "./Calls.tsx";
import { editionOf } from "./edition.ts";

interface Props {
  readonly opened: Opened;
  readonly publication: Publication;
  /** What has changed since the publication before, if there was one. */
  readonly calls?: readonly Call[];
  readonly onClose: () => void;
}

/** All the ways to hand a published plan out, beside one of its pages. */
export function Handouts({ opened, publication, calls, onClose }: Props): ReactNode {
  const { answer: handouts, fault } = useFinding("handouts", (service) => service.handouts());
  const [chosen, setChosen] = useState(0);
  const [failure, setFailure] = useState<string>();
  const edition = useMemo(() => editionOf(opened, publishedInWords(publication)), [opened, publication]);
  const pages = useMemo(() => handoutPages(handouts ?? [], edition), [handouts, edition]);
  const handout = handouts?.[chosen];
  const isTimed = handouts?.some(({ duties }) => duties.some(({ start }) => start));

  async function save(format: HandoutFormat, name: string): Promise<void> {
    const plan = planData(opened, useWorkspace.getState().plan ?? opened.plan);
    try {
      const stamp = new Date(publication.at);
      download(
        name,
        await inWorker<string | Uint8Array>((service) => service.writeHandouts(plan, format, stamp, edition.note)),
      );
      setFailure(undefined);
    } catch (error) {
      setFailure(messageOf(error));
    }
  }

  return (
    <Modal title={edition.note} wide onClose={onClose}>
      <div className="flex min-h-0 flex-col overflow-y-auto md:h-[76dvh] md:flex-row md:overflow-hidden">
        <div className="shrink-0 md:w-76 md:overflow-y-auto md:border-r">
          <Section title="For everyone">
            <div className="grid gap-2 *:justify-start">
              <Button look="primary" icon={Printer} disabled={pages.length === 0} onClick={() => printPages(pages)}>
                Print, or save as PDF
              </Button>
              {isTimed && (
                <Button icon={CalendarDays} onClick={() => save("calendars", fileName(opened, "calendars.zip"))}>
                  Calendar files (.zip)
                </Button>
              )}
              <Button icon={Sheet} onClick={() => save("workbook", fileName(opened, "handouts.xlsx"))}>
                Workbook to read (.xlsx)
              </Button>
              <Button icon={FileArchive} onClick={() => save("archive", fileName(opened, "handouts.zip"))}>
                All files (.zip)
              </Button>
            </div>
            {failure ? (
              <p role="alert" className="wrap-anywhere text-bad text-xs">
                {failure}
              </p>
            ) : (
              <Hint>
                From here on, solving changes as little as it can, and the tab Result lists who has to be told.
              </Hint>
            )}
          </Section>
          {handout && (
            <Section title={`For one of ${plural(handouts.length, "handout")}`}>
              <Select
                label="Handout"
                field={{}}
                value={String(chosen)}
                options={handouts.map(({ name }, at) => ({ value: String(at), label: name }))}
                onChange={(value) => setChosen(Number(value))}
              />
              <div className="flex flex-wrap gap-2 *:flex-1">
                <Button icon={Printer} aria-label="Print this page" onClick={() => printPages([pages[chosen]])}>
                  Page
                </Button>
                {isTimed && (
                  <Button icon={CalendarDays} onClick={() => save(chosen, `${fileNameOf(handout.name)}.ics`)}>
                    Calendar
                  </Button>
                )}
                {handout.files?.map(({ extension, text }) => (
                  <Button
                    key={extension}
                    icon={Download}
                    onClick={() => download(`${fileNameOf(handout.name)}.${fileNameOf(extension)}`, text)}
                  >
                    {extension.toUpperCase()}
                  </Button>
                ))}
              </div>
            </Section>
          )}
          {calls && (
            <Section title={calls.length > 0 ? `${figure(calls.length)} to be told` : "Changes"}>
              <Calls calls={calls} edition={edition} />
            </Section>
          )}
        </div>
        <section
          aria-label="Preview"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
          tabIndex={0}
          className="min-w-0 flex-1 bg-sunken p-3 -outline-offset-2 md:overflow-y-auto md:p-5"
        >
          {handout ? (
            // biome-ignore lint/security/noDangerouslySetInnerHtml: `handoutPages` escapes every text, here on the page.
            <div className="paper-sheet" dangerouslySetInnerHTML={{ __html: pages[chosen] }} />
          ) : handouts ? (
            <Hint>This plan has nothing to hand out.</Hint>
          ) : (
            <Pending fault={fault} />
          )}
        </section>
      </div>
    </Modal>
  );
}
