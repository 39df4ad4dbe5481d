import type { ReactNode } from "react";
import { changesPage, type Edition } from "../../files/handouts/pages.ts";
import { figure } from "../../formats/message-text.ts";
import { type Call, callsInWords } from "../../planner/day/changes.ts";
import { printPages } from "../paper/pages.ts";
import { download } from "../state/download.ts";
import { TextButton } from "../ui/Button.tsx";
import { Hint } from "../ui/Hint.tsx";

const MOST = { people: 100, changes: 20 };

/** The changes by person, as one would phone them through. */
export function Calls({ calls, edition }: { calls: readonly Call[]; edition: Edition }): ReactNode {
  if (calls.length === 0) return <Hint>Nobody has to be told anything.</Hint>;
  return (
    <>
      <ul aria-label="Changes by person" className="wrap-anywhere space-y-2 text-xs">
        {calls.slice(0, MOST.people).map(({ name, changes }, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two people may have one name, and the rows hold no state.
          <li key={at}>
            <p className="font-semibold text-sm">{name}</p>
            {[...new Set(changes.slice(0, MOST.changes))].map((change) => (
              <p key={change} className="mt-0.5">
                {change}
              </p>
            ))}
            {changes.length > MOST.changes && <Hint>{`And ${figure(changes.length - MOST.changes)} more.`}</Hint>}
          </li>
        ))}
      </ul>
      {calls.length > MOST.people && <Hint>{`And ${figure(calls.length - MOST.people)} more to tell.`}</Hint>}
      <p className="flex gap-4 text-xs">
        <TextButton onClick={() => printPages([changesPage(calls, edition)])}>Print the list</TextButton>
        <TextButton onClick={() => download("changes.txt", callsInWords(calls))}>Save it as text</TextButton>
      </p>
    </>
  );
}
