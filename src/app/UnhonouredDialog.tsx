import type { ReactNode } from "react";
import { useUnhonoured } from "./state/unhonoured.ts";
import { Confirm } from "./ui/Confirm.tsx";

/** Names what a file asks for that its planner cannot honour, and asks before going on without it. */
export function UnhonouredDialog(): ReactNode {
  const { asked } = useUnhonoured();
  if (!asked) return null;
  return (
    <Confirm
      title={`Some of ${asked.name} cannot be honoured`}
      action="Open without these"
      onConfirm={asked.goOn}
      onClose={() => useUnhonoured.setState({ asked: undefined })}
    >
      <p>A plan would not keep to these, and might break them unseen:</p>
      <ul className="max-h-64 list-disc overflow-auto pl-5">
        {asked.parts.map((part) => (
          <li key={part} className="wrap-anywhere">
            {part}
          </li>
        ))}
      </ul>
    </Confirm>
  );
}
