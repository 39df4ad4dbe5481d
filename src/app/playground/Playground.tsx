import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useAddress, usePageQuery } from "../state/address.ts";
import { Loading } from "../ui/Placeholder.tsx";
import { CodePane } from "./CodePane.tsx";
import { allow, followAddress, keyOf, useDrafts } from "./drafts.ts";
import { PlannerPane } from "./PlannerPane.tsx";
import { forget, run, runAndSolve } from "./running.ts";
import { checkSoon, startChecker } from "./type-checking.ts";

const PAUSE_MILLISECONDS = 900;

export function Playground(): ReactNode {
  const place = useAddress((address) => address.example);
  const fields = usePageQuery();
  // Below the page's own address, the fields are the workspace's.
  const query = place?.includes("/") ? "" : fields;
  const open = useDrafts((drafts) => drafts.open);
  useEffect(startChecker, []);
  useEffect(() => {
    const left = new AbortController();
    void followAddress(place, query, left.signal);
    return () => left.abort();
  }, [place, query]);
  const isShown = open && (query !== "" || place === keyOf(open.id));
  return isShown ? <Desk key={open.serial} {...open} /> : <Loading title="Opening the code" />;
}

/** One text, and the workspace that follows it. */
function Desk({ id, code, held }: { id: string; code: string; held: boolean }): ReactNode {
  const runNow = useEffectEvent(() => held || void run(id, code));
  useEffect(() => {
    runNow();
    return forget;
  }, []);
  useEffect(() => {
    const timer = setTimeout(runNow, PAUSE_MILLISECONDS);
    const callOff = checkSoon(code);
    return () => {
      clearTimeout(timer);
      callOff();
    };
  }, [code]);
  const solve = (): void => runAndSolve(allow(), code);

  return (
    <div className="flex min-h-0 flex-1 flex-col lg:overflow-y-auto xl:flex-row">
      <CodePane id={id} code={code} held={held} onSolve={solve} onLeave={() => held || void run(id, code)} />
      <PlannerPane id={id} held={held} onSolve={solve} />
    </div>
  );
}
