import { type ReactNode, useState } from "react";
import type { Blank, RuleLine } from "../../planner/day/outline.ts";
import { adjust } from "./actions.ts";

const FIELD = "field mx-0.5 inline-block h-6 max-w-full px-1.5 align-baseline font-medium text-xs tabular-nums";

/** A rule in its user's words, with its numbers to be changed where they stand. */
export const Sentence = ({ parts }: { parts: NonNullable<RuleLine["parts"]> }): ReactNode =>
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a sentence never move.
  parts.map((part, at) => (typeof part === "string" ? part : <Setting key={at} blank={part} />));

function Setting({ blank: { key, title, text, kind, words } }: { blank: Blank }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const set = async (given: string): Promise<void> => {
    if (given.trim() !== text) await adjust(`Change ${title.toLowerCase()}`, { setting: key, text: given });
    setTyped((latest) => (latest === given ? undefined : latest));
  };
  const choices = kind === "flag" ? ["yes", "no"] : kind === "text" && words && Object.values(words);
  if (choices) {
    return (
      <select aria-label={title} value={text} className={FIELD} onChange={({ target }) => set(target.value)}>
        {[...new Set([text, ...choices])].map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  }
  const shown = typed ?? text;
  return (
    <input
      aria-label={title}
      value={shown}
      placeholder="–"
      autoComplete="off"
      inputMode={kind === "number" ? "decimal" : undefined}
      className={`${FIELD} text-center`}
      style={{ width: `calc(${Math.max(2, shown.length)}ch + 1.125rem)` }}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={() => typed !== undefined && set(typed)}
      onKeyDown={({ key: pressed }) => {
        if (pressed === "Escape") setTyped(undefined);
        else if (pressed === "Enter" && typed !== undefined) void set(typed);
      }}
    />
  );
}
