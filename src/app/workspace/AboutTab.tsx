import { Code, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { lazy, type ReactNode, Suspense } from "react";
import type { Listing } from "../../examples/example.ts";
import { figure } from "../../formats/words.ts";
import { inWords } from "../../views/words.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Loading } from "../ui/Placeholder.tsx";

const SourceCode = lazy(async () => ({ default: (await import("./SourceCode.tsx")).SourceCode }));

export function AboutTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const { face, size, searchSpaceLog10, dataset } = opened;
  const generated =
    dataset.kind === "generated" || (dataset.kind === "bundled" && dataset.name !== listing.realPlaces?.name);
  const fact = (name: string, value: ReactNode): ReactNode => (
    <div key={name} className="flex justify-between gap-3">
      <dt className="text-muted">{name}</dt>
      <dd className="font-medium tabular-nums">{value}</dd>
    </div>
  );
  return (
    <div className="divide-y *:space-y-2 *:p-4">
      <section>
        <h2 className="eyebrow">The problem</h2>
        {face.about.problem.map((line) => (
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
      <section>
        <h2 className="eyebrow">The rules as code</h2>
        <p>The solver knows nothing of this problem but its model and these rules.</p>
        <Dialog.Root>
          <Dialog.Trigger asChild>
            <Button icon={Code}>Read rules.ts</Button>
          </Dialog.Trigger>
          <Dialog.Portal>
            <Dialog.Overlay className="fixed inset-0 z-40 bg-page/80" />
            <Dialog.Content
              aria-describedby={undefined}
              className="popup fixed inset-3 m-auto flex h-fit max-h-[90dvh] max-w-5xl flex-col overflow-hidden"
            >
              <div className="flex items-center justify-between border-b py-2 pr-2 pl-4">
                <Dialog.Title className="font-semibold">rules.ts</Dialog.Title>
                <Dialog.Close asChild>
                  <Button look="quiet" icon={X} aria-label="Close" />
                </Dialog.Close>
              </div>
              <Suspense fallback={<Loading title="Loading" />}>
                <SourceCode code={face.rulesSource} />
              </Suspense>
            </Dialog.Content>
          </Dialog.Portal>
        </Dialog.Root>
      </section>
      <section>
        <h2 className="eyebrow">Credits</h2>
        <p className="text-muted text-xs">{face.about.credits}</p>
      </section>
    </div>
  );
}
