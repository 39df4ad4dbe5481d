import { create } from "zustand";
import type { EditOffer } from "../../../workers/protocol.ts";
import type { Ref, Thing } from "../../engine/index.ts";
import type { EditInput } from "../../planner/what-ifs/edit.ts";
import { useWorkspace } from "./workspace.ts";

/** Things that stand out in the view, and why. */
export interface Light {
  readonly title: string;
  readonly things: readonly Ref[];
  /** Tells the list that lit them which of its rows it was. */
  readonly key: string;
}

/** What the user is looking at. None of it is saved or undone. */
interface Attention {
  readonly tab: string;
  readonly selected?: Thing;
  /** The rule whose matches are listed, and lit unless `light` says otherwise. */
  readonly rule?: string;
  readonly ruleLight?: Light;
  readonly light?: Light;
  /** An edit whose form is open, or which waits for a click on the map. */
  readonly edit?: {
    readonly offer: EditOffer;
    readonly input: EditInput;
    readonly picking?: boolean;
    /** The name of the selected thing that it was started from. */
    readonly about?: string;
  };
}

const NOTHING: Attention = { tab: "Rules" };

export const useAttention = create<Attention>(() => NOTHING);

export const showTab = (tab: string): void => useAttention.setState({ tab });

/** On a narrow screen the panel is out of sight, below the plan. */
export function revealTab(tab: string): void {
  showTab(tab);
  document.querySelector("[aria-label=Details]")?.scrollIntoView({ block: "nearest" });
}

export function select(ref?: Ref): void {
  const name = ref && useWorkspace.getState().opened?.things[ref.list]?.[ref.index];
  if (!ref || name === undefined) useAttention.setState({ selected: undefined });
  else {
    const selected = { list: ref.list, index: ref.index, name };
    useAttention.setState({ selected, tab: "Inspect", light: undefined, rule: undefined, ruleLight: undefined });
  }
}

/** The same light again switches it off. */
export const toggleLight = (light: Light): void =>
  useAttention.setState((old) => ({ light: old.light?.key === light.key ? undefined : light }));

export const openRule = (rule?: string): void =>
  useAttention.setState({ rule, ruleLight: undefined, light: undefined, ...(rule && { tab: "Rules" }) });

export const offerEdit = (edit?: Attention["edit"]): void => useAttention.setState({ edit });

/** Lets go of one thing at a time, the most recent kind first. */
export function letGo(): void {
  const { edit, light, rule } = useAttention.getState();
  if (edit) offerEdit();
  else if (light) useAttention.setState({ light: undefined });
  else if (rule) openRule();
  else select();
}

// A planner with a summary shows that once there is a first plan to read, unless the user is busy with a rule.
useWorkspace.subscribe(({ opened, run, earlier }, before) => {
  const { tab, rule } = useAttention.getState();
  const isFirst = run && !before.run && earlier.length === 0;
  if (isFirst && opened?.day.hasSummary && tab === "Rules" && rule === undefined) showTab("Result");
});

// An edit renumbers things, so the selection goes by its name.
useWorkspace.subscribe(({ opened }, before) => {
  if (opened?.problem === before.opened?.problem) return;
  const { tab, selected, rule } = useAttention.getState();
  if (opened?.serial !== before.opened?.serial)
    return useAttention.setState(opened?.example === before.opened?.example ? { tab } : NOTHING, true);
  const index = selected ? (opened?.things[selected.list]?.indexOf(selected.name) ?? -1) : -1;
  useAttention.setState({
    selected: selected && index >= 0 ? { ...selected, index } : undefined,
    rule: opened?.rules.some(({ name }) => name === rule) ? rule : undefined,
    ruleLight: undefined,
    light: undefined,
  });
});

// What a step has moved is lit for as long as that step is shown.
useWorkspace.subscribe(({ stepping }, before) => {
  const shown = stepping?.shown;
  if (shown === before.stepping?.shown || (!shown && useAttention.getState().light?.key !== "step")) return;
  useAttention.setState({
    light: shown && { key: "step", title: `Moved in step ${shown.number}`, things: shown.moved },
  });
});
