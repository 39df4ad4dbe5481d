import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { examples } from "../../examples/registry.ts";
import { plural } from "../../formats/message-text.ts";
import { inWords } from "../../views/short-text.ts";
import { navigate, useAddress } from "../state/address.ts";
import { storageFault } from "../state/database.ts";
import { readLink } from "../state/link.ts";
import { dismiss, reportFailure } from "../state/notice.ts";
import { deleteWork, type Summary, useSavedWork } from "../state/storage.ts";
import { Button, TextButton } from "../ui/Button.tsx";

const when = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export const savedWhen = ({ savedAt }: Summary): string => when.format(savedAt);

export function resumeWork({ link, id }: Summary): void {
  dismiss();
  navigate({ ...readLink(link), work: id }, "push");
}

/** Of one planner, or of all but those that only `plansmith app` can open. */
export const useWorkOn = (example?: string): Summary[] =>
  useSavedWork().filter(({ link }) =>
    example === undefined ? !link.startsWith("#/own/") : readLink(link).example === example,
  );

const remove = (all: readonly Summary[]): void =>
  void deleteWork(all.map(({ id }) => id)).catch((error) =>
    reportFailure("It could not be deleted", storageFault(error)),
  );

function Confirm({ question, all, onDone }: { question: string; all: readonly Summary[]; onDone(): void }): ReactNode {
  return (
    <div className="flex min-h-14 flex-wrap items-center gap-2 px-2 py-1">
      <p className="flex-1 font-medium">{question}</p>
      <Button
        className="text-bad"
        onClick={() => {
          remove(all);
          onDone();
        }}
      >
        Delete
      </Button>
      <Button autoFocus onClick={onDone}>
        Keep
      </Button>
    </div>
  );
}

interface Props {
  readonly all: readonly Summary[];
  /** The rest are shown on request. */
  readonly most?: number;
  readonly onResume?: () => void;
}

export function SavedWork({ all, most = Number.POSITIVE_INFINITY, onResume }: Props): ReactNode {
  const { example, work } = useAddress();
  const [doomed, setDoomed] = useState<string>();
  const [unfolded, setUnfolded] = useState(false);
  const shown = unfolded ? all : all.slice(0, most);
  const spare = (): void => setDoomed(undefined);
  return (
    <>
      <ul aria-label="Saved work" className="grid grid-cols-[repeat(auto-fill,minmax(min(20rem,100%),1fr))] gap-x-4">
        {shown.map((summary) => {
          const key = readLink(summary.link).example ?? "";
          // A user's planner is not loaded here, and its key has to name it.
          const planner = examples.find(({ id }) => id === key)?.title ?? inWords(key.replace(/.*\//, ""));
          const title = example ? summary.title : `${planner}: ${summary.title}`;
          return (
            <li key={summary.id}>
              {doomed === summary.id ? (
                <Confirm question="Delete it for good?" all={[summary]} onDone={spare} />
              ) : (
                <div className="flex items-center">
                  <button
                    type="button"
                    aria-current={summary.id === work}
                    className="min-w-0 flex-1 rounded-lg p-2 text-left -outline-offset-2 *:block *:truncate hover:bg-accent-soft"
                    onClick={() => {
                      onResume?.();
                      resumeWork(summary);
                    }}
                  >
                    <span className="font-medium">{title}</span>
                    <span className="text-muted text-xs">{summary.standing}</span>
                    <span className="text-muted text-xs">{summary.id === work ? "Open now" : savedWhen(summary)}</span>
                  </button>
                  <Button
                    look="quiet"
                    icon={Trash2}
                    aria-label={`Delete ${title}`}
                    onClick={() => setDoomed(summary.id)}
                  />
                </div>
              )}
            </li>
          );
        })}
      </ul>
      {doomed === "all" ? (
        <Confirm question={`Delete all ${plural(all.length, "plan")} for good?`} all={all} onDone={spare} />
      ) : (
        all.length > 1 && (
          <div className="flex gap-4 p-2 text-xs">
            {shown.length < all.length && (
              <TextButton onClick={() => setUnfolded(true)}>Show all {all.length}</TextButton>
            )}
            <TextButton onClick={() => setDoomed("all")}>Delete all</TextButton>
          </div>
        )
      )}
    </>
  );
}
