import { memo, type ReactNode, useDeferredValue, useEffect, useMemo } from "react";
import type { Listing } from "../../examples/example.ts";
import { Live } from "../../views/live.ts";
import { OpenButton } from "../OpenButton.tsx";
import { SettingsTab } from "../settings/SettingsTab.tsx";
import { navigate, useAddress } from "../state/address.ts";
import { noteDrawn } from "../state/drawing.ts";
import { followAddress } from "../state/loading.ts";
import { stop } from "../state/solving.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { ErrorBoundary } from "../ui/ErrorBoundary.tsx";
import { Loading, Placeholder } from "../ui/Placeholder.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { AboutTab } from "./AboutTab.tsx";
import { RulesTab } from "./RulesTab.tsx";
import { RunPanel } from "./RunPanel.tsx";
import { ScoreLine } from "./ScoreLine.tsx";
import { StepPanel } from "./StepPanel.tsx";
import { Toolbar } from "./Toolbar.tsx";

export function Workspace({ listing }: { listing: Listing }): ReactNode {
  const address = useAddress();
  const opened = useWorkspace((state) => state.opened);
  const loading = useWorkspace((state) => state.loading);
  const stepping = useWorkspace((state) => state.stepping);
  const failure = useWorkspace((state) => state.failure);

  // biome-ignore lint/correctness/useExhaustiveDependencies: followAddress reads the address from its store.
  useEffect(() => void followAddress(), [address]);
  useEffect(() => stop, []);

  if (opened?.example !== listing.id) {
    if (!failure) return <Loading title={loading ?? `Opening ${listing.title}`} />;
    return (
      <Placeholder title="This problem could not be opened" text={failure}>
        <OpenButton look="primary">Open a file</OpenButton>
        <Button onClick={() => navigate({ example: listing.id, config: address.config }, "push")}>
          Use a generated problem
        </Button>
      </Placeholder>
    );
  }
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 gap-3 p-3 sm:p-4 lg:grid-cols-[minmax(0,1fr)_22rem] lg:grid-rows-[auto_minmax(0,1fr)_auto]">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 lg:col-span-2">
        <Toolbar listing={listing} opened={opened} />
        <ScoreLine opened={opened} />
      </div>
      <section
        aria-label="Plan"
        aria-busy={loading !== undefined}
        className={`card relative overflow-hidden lg:h-auto lg:min-h-0 ${stepping ? "h-96" : "h-[70dvh] min-h-96"}`}
      >
        <ErrorBoundary key={opened.serial} title="The plan could not be drawn">
          <Plan opened={opened} />
        </ErrorBoundary>
        {loading && (
          <div className="absolute inset-0 z-30 flex bg-surface/85">
            <Loading title={loading} />
          </div>
        )}
      </section>
      <div className="lg:row-start-3">
        {stepping ? <StepPanel listing={listing} opened={opened} stepping={stepping} /> : <RunPanel opened={opened} />}
      </div>
      <section aria-label="Details" className="card flex min-h-0 flex-col overflow-hidden lg:row-span-2">
        <Tabs
          label="Details"
          tabs={{
            Rules: <RulesTab listing={listing} opened={opened} />,
            Settings: <SettingsTab opened={opened} />,
            About: <AboutTab listing={listing} opened={opened} />,
          }}
        />
      </section>
    </div>
  );
}

const Plan = memo(function Plan({ opened: { face, problem } }: { opened: Opened }): ReactNode {
  // A large plan is drawn in slices, so that a click on Stop need not wait for it.
  const snapshot = useDeferredValue(useWorkspace((state) => state.plan?.snapshot));
  useEffect(() => noteDrawn(snapshot), [snapshot]);
  const live = useDeferredValue(useWorkspace(isRunning));
  const view = useMemo(
    () => snapshot && <face.View problem={problem} snapshot={snapshot} />,
    [face, problem, snapshot],
  );
  return <Live value={live}>{view}</Live>;
});
