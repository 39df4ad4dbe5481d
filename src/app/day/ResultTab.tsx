import { CalendarPlus, Maximize2 } from "lucide-react";
import { type ReactNode, useDeferredValue, useState } from "react";
import { summaryPage } from "../../files/handouts/pages.ts";
import type { Publication } from "../../files/work-file.ts";
import { figure } from "../../formats/message-text.ts";
import type { DisplaySummary } from "../../planner/day/summary.ts";
import { printPages } from "../paper/pages.ts";
import { useAttention } from "../state/attention.ts";
import { useFinding } from "../state/reviewing.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button, TextButton } from "../ui/Button.tsx";
import { Hint, Pending } from "../ui/Hint.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Section } from "../ui/Section.tsx";
import { hasNothing } from "../workspace/score-words.ts";
import { publishedInWords, startNextPeriod } from "./actions.ts";
import { BrokenMusts } from "./BrokenMusts.tsx";
import { Calls } from "./Calls.tsx";
import { editionOf } from "./edition.ts";
import { Figures, FigureTable } from "./Figures.tsx";

const MOST_ROWS = { beside: 100, enlarged: 2000, unplaced: 8 };
/** Beside the plan, a wide table gets fewer rows: a run draws it again and again. */
const MOST_CELLS = 1200;

/** The plan in its user's own terms: what is broken, what has changed, what is left out, and who has how much. */
export function ResultTab({ opened }: { opened: Opened }): ReactNode {
  const shown = useAttention(({ tab }) => tab === "Result");
  const isEmpty = useWorkspace(({ plan, run }) => !run && hasNothing(plan ?? opened.plan));
  // Summing up an empty start would hold up a run's first plan. Deferred, the summary is asked for once that is drawn.
  const isAwaited = useDeferredValue(
    useWorkspace((state) => (!state.run || isRunning(state)) && hasNothing(state.plan ?? opened.plan)),
  );
  const { publication, day } = opened;
  if (!shown) return null;
  if (isEmpty && !publication) {
    return (
      <Section title="No plan yet">
        <Hint>Say what matters under Rules, and press Solve. The result then stands here, in your own terms.</Hint>
      </Section>
    );
  }
  return (
    <>
      <BrokenMusts opened={opened} />
      {publication && <Changes opened={opened} publication={publication} />}
      <Summary opened={opened} isAwaited={isAwaited && !isEmpty} />
      {day.nextPeriod && (
        <Section title="The next period">
          <Hint>It starts from where this plan ends. This one stays among your saved work.</Hint>
          <Button icon={CalendarPlus} className="w-full" onClick={startNextPeriod}>
            {day.nextPeriod}
          </Button>
        </Section>
      )}
    </>
  );
}

function Changes({ opened, publication }: { opened: Opened; publication: Publication }): ReactNode {
  const { answer, fault } = useFinding(`changes ${publication.at}`, (service) => service.changesSince(publication));
  return (
    <Section
      title={answer?.length ? `${figure(answer.length)} to be told` : "Changes"}
      aside={<span className="text-muted">{publishedInWords(publication)}</span>}
    >
      {answer ? <Calls calls={answer} edition={editionOf(opened, "Not published yet")} /> : <Pending fault={fault} />}
    </Section>
  );
}

function Summary({ opened, isAwaited }: { opened: Opened; isAwaited: boolean }): ReactNode {
  const { answer, fault } = useFinding(isAwaited ? undefined : "summary", (service) => service.summary());
  const [enlarged, setEnlarged] = useState(false);
  if (!answer) {
    return (
      <Section title="In figures">
        <Pending fault={fault} />
      </Section>
    );
  }
  const { figures, tables, unplaced } = answer;
  const enlarge = (
    <TextButton className="flex items-center gap-1" onClick={() => setEnlarged(true)}>
      <Maximize2 className="size-3" />
      Enlarge
    </TextButton>
  );
  return (
    <>
      {figures.length > 0 && (
        <Section title="In figures">
          <Figures figures={figures} />
        </Section>
      )}
      {unplaced.length > 0 && (
        <Section title={`${figure(unplaced.length)} not placed`} aside={enlarge}>
          <NotPlaced unplaced={unplaced} most={MOST_ROWS.unplaced} />
        </Section>
      )}
      {tables.map((table) => (
        <Section key={table.title} title={table.title} aside={enlarge}>
          <FigureTable table={table} most={Math.min(MOST_ROWS.beside, Math.ceil(MOST_CELLS / table.headings.length))} />
        </Section>
      ))}
      {enlarged && (
        <Modal title="Summary" wide onClose={() => setEnlarged(false)}>
          <div className="overflow-y-auto">
            {unplaced.length > 0 && (
              <Section title="Not placed">
                <NotPlaced unplaced={unplaced} most={MOST_ROWS.enlarged} />
              </Section>
            )}
            {tables.map((table) => (
              <Section key={table.title} title={table.title}>
                <FigureTable table={table} most={MOST_ROWS.enlarged} />
              </Section>
            ))}
          </div>
          <div className="flex justify-end border-t p-2">
            <Button onClick={() => printPages([summaryPage(answer, editionOf(opened, ""))])}>Print</Button>
          </div>
        </Modal>
      )}
    </>
  );
}

const NotPlaced = ({ unplaced, most }: Pick<DisplaySummary, "unplaced"> & { most: number }): ReactNode => (
  <>
    <ul aria-label="Not placed" className="wrap-anywhere space-y-1.5 text-xs">
      {unplaced.slice(0, most).map(({ what, why }, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two things may have one name, and the rows hold no state.
        <li key={at}>
          <p className="font-semibold">{what}</p>
          <p className="text-muted">{why}</p>
        </li>
      ))}
    </ul>
    {unplaced.length > most && <Hint>{`And ${figure(unplaced.length - most)} more.`}</Hint>}
  </>
);
