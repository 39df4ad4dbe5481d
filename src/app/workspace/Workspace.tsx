import { type ReactNode, useEffect } from "react";
import type { Listing } from "../../planner/planner.ts";
import { ResultTab } from "../day/ResultTab.tsx";
import { RulesTab } from "../day/RulesTab.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { RescueButton } from "../saved/RescueButton.tsx";
import { SavedWork, useWorkOn } from "../saved/SavedWork.tsx";
import { SettingsTab } from "../settings-form/SettingsTab.tsx";
import { navigate, useAddress } from "../state/address.ts";
import { showTab, useAttention } from "../state/attention.ts";
import { followAddress } from "../state/loading.ts";
import { stop } from "../state/solving.ts";
import { useWorkspace } from "../state/workspace.ts";
import { WithTables } from "../tables/Tables.tsx";
import { Button } from "../ui/Button.tsx";
import { ErrorBoundary } from "../ui/ErrorBoundary.tsx";
import { Loading, Placeholder } from "../ui/Placeholder.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { AboutTab } from "./AboutTab.tsx";
import { EarlierWork, Prompt, Shortfalls } from "./Banners.tsx";
import { CompareTab } from "./CompareTab.tsx";
import { EditBar } from "./EditBar.tsx";
import { InspectTab } from "./inspect/InspectTab.tsx";
import { Plan } from "./Plan.tsx";
import { RunPanel } from "./RunPanel.tsx";
import { ScoreLine } from "./ScoreLine.tsx";
import { StepPanel } from "./StepPanel.tsx";
import { Toolbar } from "./Toolbar.tsx";

const START_WITH: Partial<Record<string, string>> = { sample: "Use the sample", empty: "Start with empty tables" };

export function Workspace({ listing }: { listing: Listing }): ReactNode {
  const address = useAddress();
  const opened = useWorkspace((state) => state.opened);
  const loading = useWorkspace((state) => state.loading);
  const stepping = useWorkspace((state) => state.stepping);
  const failure = useWorkspace((state) => state.failure);
  const tab = useAttention((attention) => attention.tab);

  // biome-ignore lint/correctness/useExhaustiveDependencies: followAddress reads the address from its store.
  useEffect(() => void followAddress(), [address]);
  useEffect(() => stop, []);

  if (opened?.example !== listing.id) {
    if (!failure) return <Loading title={loading ?? `Opening ${listing.title}`} />;
    const first = listing.datasets[0].name;
    const cannotStartEmpty = first === "empty" && !address.dataset && !address.work;
    return (
      <Placeholder title="This problem could not be opened" text={failure}>
        <OpenButton look="primary">Open a file</OpenButton>
        {!cannotStartEmpty && (
          <Button onClick={() => navigate({ example: listing.id, config: address.config }, "push")}>
            {START_WITH[first] ?? "Use a generated problem"}
          </Button>
        )}
        <RescueButton work={address.work} />
        <SavedInstead example={listing.id} />
      </Placeholder>
    );
  }
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 gap-2 p-2 sm:gap-3 sm:p-4 lg:grid-cols-[minmax(0,1fr)_23.5rem] lg:grid-rows-[auto_minmax(0,1fr)_auto]">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 max-sm:contents lg:col-span-2">
        <Toolbar listing={listing} opened={opened} />
        <ScoreLine opened={opened} />
      </div>
      <section
        aria-label="Plan"
        aria-busy={loading !== undefined}
        className={`card relative flex flex-col overflow-hidden max-sm:-order-1 lg:h-auto lg:min-h-0 ${stepping ? "h-96" : "h-[calc(100svh-12.5rem)] min-h-96 sm:h-[70dvh]"}`}
      >
        <EditBar opened={opened} />
        <EarlierWork opened={opened} />
        <Shortfalls opened={opened} />
        <div className="relative min-h-0 flex-1">
          <WithTables opened={opened}>
            <ErrorBoundary key={opened.serial} title="The plan could not be drawn">
              <Plan opened={opened} />
            </ErrorBoundary>
          </WithTables>
          <Prompt />
        </div>
        {loading && (
          <div className="absolute inset-0 z-30 flex bg-surface/85">
            <Loading title={loading} />
          </div>
        )}
      </section>
      <div className="max-sm:order-1 lg:row-start-3">
        {stepping ? <StepPanel listing={listing} opened={opened} stepping={stepping} /> : <RunPanel opened={opened} />}
      </div>
      <section aria-label="Details" className="card flex min-h-0 flex-col overflow-hidden max-sm:order-1 lg:row-span-2">
        <Tabs
          label="Details"
          shown={tab}
          onShow={showTab}
          tabs={{
            Rules: <RulesTab listing={listing} opened={opened} />,
            Result: <ResultTab opened={opened} />,
            Inspect: <InspectTab opened={opened} />,
            Compare: <CompareTab opened={opened} />,
            Settings: <SettingsTab opened={opened} />,
            About: <AboutTab listing={listing} opened={opened} />,
          }}
        />
      </section>
    </div>
  );
}

function SavedInstead({ example }: { example: string }): ReactNode {
  const saved = useWorkOn(example);
  if (saved.length === 0) return null;
  return (
    <div className="mt-4 w-full text-left">
      <div className="card mx-auto max-w-md p-2">
        <h3 className="eyebrow p-2">Or go on with saved work</h3>
        <SavedWork all={saved} most={3} />
      </div>
    </div>
  );
}
