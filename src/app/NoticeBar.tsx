import { CircleCheck, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { dismiss, useNotice } from "./state/notice.ts";
import { Button } from "./ui/Button.tsx";

export function NoticeBar(): ReactNode {
  const { notice } = useNotice();
  if (!notice) return null;
  const { failed, title, text, notes = [], action } = notice;
  const Icon = failed ? TriangleAlert : CircleCheck;
  return (
    <div
      role={failed ? "alert" : "status"}
      className={`popup fixed inset-x-4 bottom-4 mx-auto flex max-w-xl items-start gap-3 py-2 pr-2 pl-4 ${failed ? "border-bad" : ""}`}
    >
      <Icon className={`mt-2 size-5 shrink-0 ${failed ? "text-bad" : "text-good"}`} />
      <div className="wrap-anywhere min-w-0 flex-1 py-2">
        <p className="font-semibold">{title}</p>
        {text && <p className="mt-1 whitespace-pre-line text-muted">{text}</p>}
        {notes.length > 0 && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
          <ul tabIndex={0} className="mt-1 max-h-48 list-disc space-y-1 overflow-y-auto pl-5 text-muted">
            {[...new Set(notes)].map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
      </div>
      {action && (
        <Button
          onClick={() => {
            dismiss();
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <Button look="quiet" icon={X} aria-label="Dismiss" onClick={dismiss} />
    </div>
  );
}
