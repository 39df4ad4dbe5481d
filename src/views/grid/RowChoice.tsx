import { type ReactNode, useId, useState } from "react";
import type { Axis } from "../../planner/views/axis.ts";
import { Select } from "../Select.tsx";
import { inWords } from "../short-text.ts";
import { capitalised } from "../things.ts";

/** The rows of one group, or one row on its own. Both go by their words, which outlast an edit of the problem. */
export interface Narrowing {
  readonly group?: string;
  readonly row?: string;
}

interface Props {
  readonly rows: Axis;
  /** Whether one row can be shown on its own. */
  readonly folds: boolean;
  readonly value: Narrowing;
  readonly onChange: (value: Narrowing) => void;
}

/** A longer list is typed into. */
const MOST_LISTED = 400;
const MOST_SUGGESTED = 20;

export function RowChoice({ rows, folds, value, onChange }: Props): ReactNode {
  const groups = [...new Set(rows.lines.flatMap(({ group }) => group?.label ?? []))];
  const titles = rows.lines.flatMap(({ title, group }) => (value.group && group?.label !== value.group ? [] : title));
  const options = (all: string, words: readonly string[]) => [
    { value: "", label: all },
    ...[...new Set(words)].map((label) => ({ value: label, label })),
  ];
  const choose = (row: string): void => onChange({ ...value, row: row || undefined });
  return (
    <>
      {groups.length > 1 && (
        <Select
          label="Group"
          value={value.group ?? ""}
          options={options(`All ${inWords(rows.lines[0].group?.thing?.list ?? "groups").toLowerCase()}`, groups)}
          onChange={(group) => onChange({ group: group || undefined })}
        />
      )}
      {folds && titles.length > MOST_LISTED && <Search noun={rows.nouns[0]} titles={titles} onChange={choose} />}
      {folds && titles.length <= MOST_LISTED && (
        <Select
          label={capitalised(rows.nouns[0])}
          value={value.row ?? ""}
          options={options(`All ${rows.nouns[1]}`, titles)}
          onChange={choose}
        />
      )}
    </>
  );
}

function Search({
  noun,
  titles,
  onChange,
}: {
  noun: string;
  titles: string[];
  onChange(row: string): void;
}): ReactNode {
  const [typed, setTyped] = useState("");
  const list = useId();
  const like = (text: string): string[] =>
    titles.filter((title) => title.toLowerCase().includes(text.trim().toLowerCase()));
  const found = like(typed);
  return (
    <>
      <input
        type="search"
        list={list}
        aria-label={capitalised(noun)}
        aria-invalid={found.length === 0}
        placeholder={`Find a ${noun}`}
        className="field h-8 w-36 text-xs"
        value={typed}
        onChange={({ target: { value } }) => {
          setTyped(value);
          const whole = ` ${value.trim().toLowerCase()}`;
          onChange((value.trim() && like(value).find((title) => ` ${title.toLowerCase()}`.endsWith(whole))) || "");
        }}
      />
      <datalist id={list}>
        {found.slice(0, MOST_SUGGESTED).map((title) => (
          <option key={title} value={title} />
        ))}
      </datalist>
    </>
  );
}
