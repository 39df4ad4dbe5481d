import { Command } from "cmdk";
import { Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { figure } from "../../formats/message-text.ts";
import { Select } from "../../views/Select.tsx";

const MOST_SHOWN = 50;
/** A browser's own list is the better one for fewer choices than this. */
const MOST_IN_SELECT = 300;

interface Props {
  readonly label: string;
  readonly placeholder?: string;
  /** Names by the heading that they stand under. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
  readonly onPick: (group: string, index: number) => void;
}

/** Names that hold every word typed, an exact one first. */
function search(groups: Props["groups"], text: string): { group: string; index: number; exact: boolean }[] {
  const wanted = text.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  return Object.entries(groups)
    .flatMap(([group, names]) =>
      names.flatMap((name, index) => {
        const lower = name.toLowerCase();
        return words.every((word) => lower.includes(word)) ? [{ group, index, exact: lower === wanted }] : [];
      }),
    )
    .sort((a, b) => Number(b.exact) - Number(a.exact));
}

/** Finds one of many thousand names by typing. */
export function Finder({ label, placeholder = label, groups, onPick }: Props): ReactNode {
  const [text, setText] = useState("");
  const [open, setOpen] = useState(false);
  const found = open ? search(groups, text) : [];
  return (
    <Command
      label={label}
      shouldFilter={false}
      vimBindings={false}
      className="relative"
      onBlur={() => setOpen(false)}
      onKeyDown={(event) => {
        if (event.key === "ArrowDown") setOpen(true);
        if (event.key !== "Escape" || !open) return;
        event.preventDefault();
        setOpen(false);
      }}
    >
      <Search className="pointer-events-none absolute top-2.5 left-2.5 size-4 text-muted" />
      <Command.Input
        asChild
        value={text}
        onValueChange={(typed) => {
          setText(typed);
          setOpen(true);
        }}
      >
        <input
          role="combobox"
          aria-expanded={open}
          placeholder={placeholder}
          onClick={() => setOpen(true)}
          className="field w-full pl-8"
        />
      </Command.Input>
      <Command.List
        hidden={!open}
        label={label}
        // The field has to keep the focus, or the list would close before the click.
        onMouseDown={(event) => event.preventDefault()}
        className="mt-1 max-h-56 overflow-y-auto rounded-lg border p-1"
      >
        {found.slice(0, MOST_SHOWN).map(({ group, index }) => (
          <Command.Item
            key={`${group} ${index}`}
            value={`${group} ${index}`}
            onSelect={() => {
              setText("");
              setOpen(false);
              onPick(group, index);
            }}
            className="flex cursor-pointer items-baseline justify-between gap-3 rounded-md px-2 py-1.5 data-[selected=true]:bg-accent-soft"
          >
            <span className="wrap-anywhere">{groups[group][index]}</span>
            <span className="text-muted text-xs">{group}</span>
          </Command.Item>
        ))}
      </Command.List>
      {open && (found.length === 0 || found.length > MOST_SHOWN) && (
        <p role="status" className="mt-1 text-muted text-xs">
          {found.length === 0 ? "Nothing has such a name." : `Type more to narrow ${figure(found.length)} down.`}
        </p>
      )}
    </Command>
  );
}

interface PickerProps {
  readonly label: string;
  readonly names: readonly string[];
  readonly index: number;
  readonly onChange: (index: number) => void;
}

/** A labelled choice of one name, however many there are. */
export function Picker({ label, names, index, onChange }: PickerProps): ReactNode {
  return (
    <div className="space-y-1">
      <p aria-hidden className="font-medium text-xs">
        {label}
      </p>
      {names.length > MOST_IN_SELECT ? (
        <div className="[&_input]:placeholder:text-ink">
          <Finder label={label} placeholder={names[index]} groups={{ "": names }} onPick={(_, at) => onChange(at)} />
        </div>
      ) : (
        <Select
          label={label}
          field={{}}
          value={String(index)}
          options={names.map((name, at) => ({ value: String(at), label: name }))}
          onChange={(at) => onChange(Number(at))}
        />
      )}
    </div>
  );
}
