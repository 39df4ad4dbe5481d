import { Code } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { figure } from "../../formats/message-text.ts";
import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { sourceOf } from "../state/drawers.ts";
import { reportFailure } from "../state/notice.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Loading } from "../ui/Placeholder.tsx";

const SourceCode = lazy(async () => ({ default: (await import("./SourceCode.tsx")).SourceCode }));

export function AboutTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const { about, size, searchSpaceLog10, dataset } = opened;
  const [code, setCode] = useState<string>();
  const source = sourceOf(opened);
  const generated =
    dataset.kind === "generated" ||
    (dataset.kind === "bundled" && ![listing.realPlaces?.name, "sample", "empty"].includes(dataset.name));
  const fact = (name: string, value: ReactNode): ReactNode => (
    <div key={name} className="flex justify-between gap-3">
      <dt className="text-muted">{name}</dt>
      <dd className="font-medium tabular-nums">{value}</dd>
    </div>
  );
  return (
    <div className="divide-y *:space-y-2 *:p-4">
      <section hidden={about.problem.length === 0}>
        <h2 className="eyebrow">The problem</h2>
        {about.problem.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </section>
      <section>
        <h2 className="eyebrow">This dataset{generated && ", which is generated"}</h2>
        <dl className="space-y-1">
          {Object.entries(size).map(([name, count]) => fact(inWords(name), figure(count)))}
          {fact(
            "Possible plans",
            searchSpaceLog10 < 9 ? (
              figure(Math.round(10 ** searchSpaceLog10))
            ) : (
              <>
                about 10<sup>{figure(Math.round(searchSpaceLog10))}</sup>
              </>
            ),
          )}
        </dl>
      </section>
      {source && (
        <section>
          <h2 className="eyebrow">The rules as code</h2>
          <p>The solver knows nothing of this problem but its model and these rules.</p>
          <Button
            icon={Code}
            onClick={() => source.read().then(setCode, (error) => reportFailure("The code could not be loaded", error))}
          >
            Read {source.file}
          </Button>
          {code !== undefined && (
            <Modal wide title={source.file} onClose={() => setCode(undefined)}>
              <Suspense fallback={<Loading title="Loading" />}>
                <SourceCode code={code} />
              </Suspense>
            </Modal>
          )}
        </section>
      )}
      {about.credits && (
        <section>
          <h2 className="eyebrow">Credits</h2>
          <p className="text-muted text-xs">{about.credits}</p>
        </section>
      )}
    </div>
  );
}
