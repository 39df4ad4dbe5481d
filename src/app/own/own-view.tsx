import type { ComponentType, ReactNode } from "react";
import * as react from "react";
import * as jsxRuntime from "react/jsx-runtime";
import * as reactDom from "react-dom";
import { SHARED_MODULES } from "../../files/site-manifest.ts";
import type { DefinedPlanner } from "../../planner/define.ts";
import type { OwnViewProps } from "../../planner/own-view.ts";
import { select, useAttention } from "../state/attention.ts";
import { messageOf } from "../state/notice.ts";
import { useFinding } from "../state/reviewing.ts";
import { planData, useWorkspace } from "../state/workspace.ts";
import { Placeholder } from "../ui/Placeholder.tsx";

type Lists = Record<string, readonly object[]>;
type OwnView = ComponentType<OwnViewProps<DefinedPlanner<Lists>>>;

const located = async (url: string, error: unknown): Promise<unknown> =>
  (await import("../../files/code-fault.ts")).locatedIn(url, error);

/** Runs the bundle of a user's React view on the page's own React, and gives the view wired to the workspace. */
export async function importView(url: string): Promise<() => ReactNode> {
  const modules = { react, "react/jsx-runtime": jsxRuntime, "react-dom": reactDom };
  Object.assign(globalThis, { [SHARED_MODULES]: modules });
  const View: OwnView | undefined = await import(/* @vite-ignore */ url).then(
    (module) => module.default,
    async (error) => Promise.reject(await located(url, error)),
  );
  if (!View) throw new Error("The view's file exports no view. Write: export default function View({ plan }) { … }");
  return () => (
    <Guard url={url}>
      <Wired View={View} />
    </Guard>
  );
}

function Wired({ View }: { View: OwnView }): ReactNode {
  const { answer: plan, fault } = useFinding("plan", async (service) => {
    const { opened, plan: shown } = useWorkspace.getState();
    return opened && shown && ((await service.planOf(planData(opened, shown))) as Lists);
  });
  const chosen = useAttention(({ selected }) => selected);
  if (fault) throw new Error(fault);
  if (!plan) return null;
  const selectRow = (row?: object): void => {
    const list = Object.keys(plan).find((name) => Array.isArray(plan[name]) && plan[name].includes(row));
    select(row && list ? { list, index: plan[list].indexOf(row) } : undefined);
  };
  return (
    <div className="h-full overflow-auto p-4">
      <View plan={plan} selected={chosen && plan[chosen.list]?.[chosen.index]} select={selectRow} />
    </div>
  );
}

/** Says at which line the view threw. */
class Guard extends react.Component<{ url: string; children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError = (error: unknown): { fault: string } => ({ fault: messageOf(error) });

  override componentDidMount(): void {
    // A view that fails on an empty plan may well draw a full one.
    this.unsubscribe = useWorkspace.subscribe(
      (now, before) => this.state.fault && now.plan !== before.plan && this.setState({ fault: undefined }),
    );
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override componentDidCatch(error: unknown): void {
    void located(this.props.url, error).then((found) => this.setState({ fault: messageOf(found) }));
  }

  override render(): ReactNode {
    const { fault } = this.state;
    return fault === undefined ? this.props.children : <Placeholder title="The view could not be drawn" text={fault} />;
  }
}
