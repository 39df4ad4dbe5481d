import { ChevronRight, Download, Play, TriangleAlert } from "lucide-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import type { SolverConfig } from "../../engine/index.ts";
import { tip } from "../../views/Tooltip.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { changeConfig, replaceConfig, useConfig, useEdition } from "../state/config.ts";
import { reportSuccess } from "../state/notice.ts";
import { exportSettings, importSettings } from "../state/settings-files.ts";
import { solveAfresh, solveAfreshIfSound } from "../state/solving.ts";
import { usualThreads } from "../state/threads.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { ifFieldsAreValid, SelectField, unlessMending } from "../ui/Field.tsx";
import { Hint } from "../ui/Hint.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { NumberField } from "../ui/NumberField.tsx";
import { FormContext } from "./form-context.ts";
import { Fieldset } from "./Lists.tsx";
import { optionOf, type Part, unlessEmpty, withOption } from "./options.ts";
import { PartEditor, PartList } from "./PartEditor.tsx";
import { defaultPhases, presetOf, presetsFor } from "./presets.ts";
import { SearchSummary } from "./SearchSummary.tsx";
import { StopRules } from "./StopRules.tsx";
import { useFault } from "./use-fault.ts";

const MOST_THREADS = 64;
const OWN = { label: "Your own", help: "The phases as they stand under All settings." };

export const SettingsTab = memo(function SettingsTab({ opened }: { opened: Opened }): ReactNode {
  const config = useConfig();
  const edition = useEdition();
  const fault = useFault(opened, config);
  const context = useMemo(() => ({ model: opened, fault }), [opened, fault]);
  const [unfolded, setUnfolded] = useState(false);
  const presets = presetsFor(opened);
  const preset = presetOf(config.phases, opened);
  return (
    <FormContext value={context}>
      <div className="space-y-3 border-b p-4">
        <SelectField
          label="Preset"
          help={(preset ?? OWN).help}
          value={(preset ?? OWN).label}
          options={[...presets, ...(preset ? [] : [OWN])].map(({ label }) => ({ value: label, label }))}
          onChange={(chosen) => {
            const { phases } = presets.find(({ label }) => label === chosen) ?? {};
            const undo = replaceConfig({ ...config, phases }, preset ? "replace" : "push");
            if (!preset) reportSuccess("The preset has replaced your own phases", [], undo);
          }}
        />
        <NumberField
          key={edition}
          label="Time limit"
          help="In seconds. With no limit at all, it runs until you stop it."
          placeholder="None"
          value={config.stop?.seconds}
          onChange={(seconds) => changeConfig({ stop: unlessEmpty(withOption(config.stop ?? {}, "seconds", seconds)) })}
        />
        <NumberField
          key={`threads ${edition}`}
          label="Threads"
          help="Searches that run side by side and share their best plans. By default all cores but one, or one with a move limit."
          placeholder={String(usualThreads(opened, config))}
          least={1}
          most={MOST_THREADS}
          value={config.threads}
          onChange={(threads) => changeConfig({ threads })}
        />
        <Button
          icon={Play}
          className="w-full"
          onClick={() => ifFieldsAreValid(fault ? solveAfreshIfSound : solveAfresh)}
          {...tip("Resets the plan, then solves", "So the chart compares runs from the same start")}
        >
          Solve from the start
        </Button>
      </div>
      <button
        type="button"
        aria-expanded={unfolded}
        onClick={({ currentTarget }) =>
          unlessMending(unfolded ? currentTarget.nextElementSibling : null, () => setUnfolded(!unfolded))
        }
        className="flex h-11 w-full items-center gap-1.5 border-b px-3 font-medium -outline-offset-2 hover:bg-sunken"
      >
        <ChevronRight className={`size-4 text-muted transition ${unfolded ? "rotate-90" : ""}`} />
        All settings
      </button>
      {unfolded && <AllSettings key={edition} opened={opened} config={config} />}
      <div className="space-y-3 border-b p-4">
        <div className="grid grid-cols-3 gap-2">
          <OpenButton aria-label="Import settings" onFile={importSettings}>
            Import
          </OpenButton>
          <Menu
            trigger={
              <Button icon={Download} aria-label="Save settings">
                Save
              </Button>
            }
          >
            <MenuItem label="As JSON" help="For the command and the library" onSelect={() => exportSettings("json")} />
            <MenuItem label="As XML" help="In Drools Planner's format" onSelect={() => exportSettings("xml")} />
          </Menu>
          <Button
            aria-label="Restore defaults"
            onClick={() =>
              reportSuccess(
                `The default settings are back${config.weights ? ". Your weights stay" : ""}`,
                [],
                replaceConfig(),
              )
            }
          >
            Defaults
          </Button>
        </div>
        <Hint>Changes count from the next run. The page's address holds these settings.</Hint>
      </div>
      <SearchSummary opened={opened} config={config} />
      {/* At the bottom, so that no field jumps when it appears. */}
      <div role="status" className="sticky bottom-0 z-10">
        {fault && (
          <div className="flex gap-2 border-t bg-bad-soft px-4 py-3 text-xs">
            <TriangleAlert className="size-4 shrink-0 text-bad" />
            <p className="wrap-anywhere">
              <strong className="font-semibold">These settings cannot run.</strong> {fault.message}
            </p>
          </div>
        )}
      </div>
    </FormContext>
  );
});

function AllSettings({ opened, config }: { opened: Opened; config: SolverConfig }): ReactNode {
  return (
    <div className="divide-y border-b *:px-4 *:py-3">
      <Fieldset {...optionOf("solver", "phases")} key="phases">
        <PartList
          family="phase"
          value={config.phases ?? defaultPhases(opened)}
          path={["phases"]}
          keepsOne
          onChange={(phases) => changeConfig({ phases } as SolverConfig)}
        />
      </Fieldset>
      <Fieldset {...optionOf("solver", "stop")} key="stop">
        <StopRules
          value={config.stop}
          path={["stop"]}
          except={["seconds"]}
          onChange={(stop) => changeConfig({ stop })}
        />
      </Fieldset>
      <div className="space-y-3">
        <PartEditor
          family="solver"
          value={config as Part}
          path={[]}
          except={["phases", "stop", "threads"]}
          onChange={(changed) => changeConfig(changed, {})}
        />
      </div>
    </div>
  );
}
