import { Download, RotateCcw, ShieldAlert, Trash2, TriangleAlert } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import type { Fault } from "../../sandbox/protocol.ts";
import { Select } from "../../views/Select.tsx";
import { tip } from "../../views/Tooltip.tsx";
import { download } from "../state/download.ts";
import { Button } from "../ui/Button.tsx";
import { choicesOf, deleteCopy, edit, openDraft, SHARED, templateOf, useDrafts } from "./drafts.ts";
import { Editor, type EditorHandle } from "./Editor.tsx";
import { start, useRun } from "./running.ts";
import { ShareButton } from "./ShareButton.tsx";

const NOTE = "flex shrink-0 items-start gap-2 px-4 py-2.5";

export function CodePane({ id, code }: { id: string; code: string }): ReactNode {
  const drafts = useDrafts();
  const error = useRun(({ run }) => run?.error);
  const warnings = useRun(({ run }) => run?.warnings);
  const hasRun = useRun(({ run }) => run !== undefined);
  // Once the text has changed, a line number may mean another line.
  const current = useRun(({ run }) => run?.code === code);
  const editor = useRef<EditorHandle>(null);
  const template = templateOf(id);
  const [field, help] = [useId(), useId()];

  const faultRow = ({ title, message, line }: Fault, look: string, key?: number): ReactNode => (
    <div key={key} className={`${NOTE} ${look}`}>
      <TriangleAlert className="mt-0.5 size-4 shrink-0" />
      <p className="wrap-anywhere min-w-0 text-ink">
        <strong className="font-semibold">{title}</strong>
        {line && (
          <>
            {" on "}
            <button
              type="button"
              className="rounded-sm font-semibold underline"
              onClick={() => editor.current?.goTo(line)}
            >
              line {line}
            </button>
          </>
        )}
        : {message}
      </p>
    </div>
  );

  return (
    <section aria-label="Model" className="card flex h-[70dvh] min-h-0 flex-col overflow-hidden lg:h-auto">
      <div className="flex shrink-0 items-center gap-1 border-b p-2">
        <div className="mr-auto w-52 min-w-0">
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
        {template !== undefined && (
          <Button
            look="quiet"
            icon={RotateCcw}
            disabled={code === template}
            onClick={() => edit(template)}
            {...tip("Go back to the template", "Undo in the editor brings your text back")}
          >
            <span className="max-sm:sr-only">Reset</span>
          </Button>
        )}
        {template === undefined && id !== SHARED && (
          <Button look="quiet" icon={Trash2} onClick={() => confirm("Delete this copy for good?") && deleteCopy(id)}>
            <span className="max-sm:sr-only">Delete</span>
          </Button>
        )}
        <Button look="quiet" icon={Download} onClick={() => download(`${template ? id : "model"}.ts`, code)}>
          <span className="max-sm:sr-only">Download</span>
        </Button>
        <ShareButton code={code} />
      </div>
      {id === SHARED && !hasRun && (
        <p role="status" className={`${NOTE} bg-accent-soft`}>
          <ShieldAlert className="mt-0.5 size-4 shrink-0 text-accent" />
          This code came from a link and has not run. Read it, then press Solve. Your own drafts are untouched.
        </p>
      )}
      {drafts.unsaved && (
        <p role="status" className={`${NOTE} bg-warn-soft`}>
          <TriangleAlert className="mt-0.5 size-4 shrink-0 text-warn" />
          The browser's storage is full or blocked, so this text will not outlast a reload. Download it to keep it.
        </p>
      )}
      <Editor
        ref={editor}
        code={code}
        error={current ? error : undefined}
        warnings={current ? warnings : undefined}
        onChange={edit}
        onSolve={() => start(code)}
      />
      {(error || Boolean(warnings?.length)) && (
        <div role="alert" className="max-h-40 shrink-0 overflow-y-auto border-t">
          {error && faultRow(error, "bg-bad-soft text-bad")}
          {warnings?.map((warning, at) => faultRow(warning, "bg-warn-soft text-warn", at))}
        </div>
      )}
    </section>
  );
}
