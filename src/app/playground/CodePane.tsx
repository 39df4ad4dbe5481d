import { CircleHelp, Download, PanelLeftClose, PanelLeftOpen, RotateCcw, Trash2, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useId, useMemo, useRef, useState } from "react";
import { Select } from "../../views/Select.tsx";
import { tip } from "../../views/Tooltip.tsx";
import { download } from "../state/download.ts";
import { Button } from "../ui/Button.tsx";
import { Modal } from "../ui/Modal.tsx";
import { choicesOf, deleteCopy, edit, openDraft, SHARED, templateOf, useDrafts } from "./drafts.ts";
import { Editor, type EditorHandle, type Mark } from "./Editor.tsx";
import { Faults } from "./Faults.tsx";
import { Help } from "./Help.tsx";
import { useRunning } from "./running.ts";
import { ShareButton } from "./ShareButton.tsx";
import { useTypeCheck } from "./type-checking.ts";

const PHONE = "(width < 40rem)";

interface Props {
  readonly id: string;
  readonly code: string;
  /** The code waits to be read before it runs. */
  readonly held: boolean;
  readonly onSolve: () => void;
  /** The focus has left the editor. */
  readonly onLeave: () => void;
}

/** Nothing while there are no faults of this very text. The editor then moves the earlier marks along with it. */
function useMarks(code: string): readonly Mark[] | undefined {
  const check = useTypeCheck();
  const error = useRunning(({ attempt }) => (attempt?.code === code ? attempt.error : undefined));
  const warnings = useRunning(({ attempt }) => (attempt?.code === code ? attempt.warnings : undefined));
  const faults = check.code === code ? check.faults : undefined;
  const isChecking = check.code !== undefined && !faults;
  return useMemo(() => {
    if (isChecking && !error) return undefined;
    const errors = [...(faults ?? []), ...(error ? [error] : [])];
    return [
      ...errors.map((fault): Mark => ({ ...fault, severity: "error" })),
      ...(warnings ?? []).map((fault): Mark => ({ ...fault, severity: "warning" })),
    ];
  }, [isChecking, faults, error, warnings]);
}

export function CodePane({ id, code, held, onSolve, onLeave }: Props): ReactNode {
  const drafts = useDrafts();
  const marks = useMarks(code);
  const editor = useRef<EditorHandle>(null);
  // A phone has room for the code or for the plan. The plan comes first, unless the code has to be read or mended.
  const [folded, setFolded] = useState(() => !held && matchMedia(PHONE).matches);
  const isRefused = useRunning(({ attempt }) => attempt?.stage === "refused");
  useEffect(() => {
    if (isRefused && matchMedia(PHONE).matches) setFolded(false);
  }, [isRefused]);
  const [helping, setHelping] = useState(false);
  const folding = folded ? "Show the code" : "Hide the code";
  const template = templateOf(id);
  const [field, help] = [useId(), useId()];
  const tool = (label: string, icon: typeof Download, onClick: () => void, more?: string): ReactNode => (
    <Button look="quiet" icon={icon} aria-label={label} onClick={onClick} {...tip(label, more)} />
  );

  return (
    <section
      aria-label="Editor"
      className={`card m-2 mb-0! flex shrink-0 flex-col overflow-hidden sm:m-4 xl:mr-0 xl:mb-4! ${folded ? "" : "h-[55dvh] xl:h-auto xl:w-[min(37vw,46rem)]"}`}
    >
      <div className={`flex shrink-0 items-center ${folded ? "sm:p-2" : "border-b p-2"}`}>
        <Button
          look="quiet"
          icon={folded ? PanelLeftOpen : PanelLeftClose}
          aria-label={folding}
          onClick={() => setFolded(!folded)}
          {...tip(folding)}
        >
          {folded && <span className="xl:hidden">{folding}</span>}
        </Button>
        <div className={folded ? "hidden" : "contents"}>
          <div className="mr-auto ml-1 w-52 min-w-0">
            <Select
              label="Template"
              field={{ id: field, "aria-describedby": help }}
              value={id}
              options={choicesOf(drafts)}
              onChange={openDraft}
            />
            <span id={help} hidden>
              Each template keeps your changes to it.
            </span>
          </div>
          {template !== undefined &&
            code !== template &&
            tool("Back to the template", RotateCcw, () => edit(template), "Undo in the editor brings your text back")}
          {template === undefined &&
            id !== SHARED &&
            tool("Delete this copy", Trash2, () => confirm("Delete this copy for good?") && deleteCopy(id))}
          {tool("Download the code", Download, () => download(`${template ? id : "planner"}.ts`, code))}
          <ShareButton code={code} />
          {tool("Help", CircleHelp, () => setHelping(true))}
        </div>
      </div>
      <div className={folded ? "hidden" : "contents"}>
        {drafts.unsaved && (
          <p role="status" className="flex shrink-0 items-start gap-2 bg-warn-soft px-4 py-2.5">
            <TriangleAlert className="mt-0.5 size-4 shrink-0 text-warn" />
            The browser's storage is full or blocked, so this text will not outlast a reload. Download it to keep it.
          </p>
        )}
        <Editor ref={editor} code={code} marks={marks} onChange={edit} onSolve={onSolve} onLeave={onLeave} />
        <Faults goTo={(line) => editor.current?.goTo(line)} />
      </div>
      {helping && (
        <Modal title="Writing a planner" onClose={() => setHelping(false)}>
          <Help />
        </Modal>
      )}
    </section>
  );
}
