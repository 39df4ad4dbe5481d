import { ArrowDown, ArrowUp, ChevronRight, EllipsisVertical, Plus, Trash2, TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { unlessMending } from "../ui/Field.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import type { Words } from "./fields/types.ts";
import { type Path, useComplaint } from "./form-context.ts";

export const LINK = "inline-flex min-h-7 items-center gap-1 rounded-md font-medium text-accent text-xs hover:underline";

interface ListProps<Item> {
  readonly items: readonly Item[];
  readonly onChange: (items: Item[]) => void;
  /** Such as "phase". */
  readonly noun: string;
  readonly offers: readonly (Words & { readonly part: Item })[];
  readonly titleOf: (item: Item) => string;
  readonly keepsOne?: boolean;
  readonly children: (row: Row<Item>) => ReactNode;
}

export interface Row<Item> {
  readonly item: Item;
  readonly at: number;
  readonly menu: ReactNode;
  readonly isNew: boolean;
  /** Undefined removes it. */
  readonly change: (item: Item | undefined) => void;
}

/** Items that can be added, reordered and removed. */
export function List<Item>({ items, onChange, noun, offers, titleOf, keepsOne, children }: ListProps<Item>): ReactNode {
  // Items are plain JSON, so keys are kept beside them. What is unfolded, typed or focused then moves with its item.
  const [kept, setKept] = useState<{ keys: number[]; newest?: number }>({ keys: [] });
  const keys = kept.keys.length === items.length ? kept.keys : [...items.keys()];
  const arrange = (order: number[]): void => {
    setKept({ keys: order.map((from) => keys[from]) });
    onChange(order.map((from) => items[from]));
  };
  const places = [...items.keys()];
  const trade = (a: number, b: number): void => arrange(places.map((at) => (at === a ? b : at === b ? a : at)));
  const remove = (gone: number): void => arrange(places.filter((at) => at !== gone));
  const add = (item: Item): void => {
    const newest = Math.max(-1, ...keys) + 1;
    setKept({ keys: [...keys, newest], newest });
    onChange([...items, item]);
  };
  const menuOf = (at: number): ReactNode => (
    <Menu
      align="end"
      trigger={
        <button
          type="button"
          aria-label={`Move or remove ${titleOf(items[at])}`}
          className="grid h-9 w-7 shrink-0 place-items-center rounded-md text-muted -outline-offset-2 hover:text-ink"
        >
          <EllipsisVertical className="size-4" />
        </button>
      }
    >
      <MenuItem icon={ArrowUp} label="Move up" disabled={at === 0} onSelect={() => trade(at, at - 1)} />
      <MenuItem
        icon={ArrowDown}
        label="Move down"
        disabled={at === items.length - 1}
        onSelect={() => trade(at, at + 1)}
      />
      <MenuItem icon={Trash2} label="Remove" disabled={keepsOne && items.length === 1} onSelect={() => remove(at)} />
    </Menu>
  );
  return (
    <div>
      <ul className="space-y-2 empty:hidden">
        {items.map((item, at) => (
          <li key={keys[at]}>
            {children({
              item,
              at,
              menu: menuOf(at),
              isNew: keys[at] === kept.newest,
              change: (changed) =>
                changed === undefined ? remove(at) : onChange(items.map((old, of) => (of === at ? changed : old))),
            })}
          </li>
        ))}
      </ul>
      <Menu
        trigger={
          <button type="button" className={`${LINK} mt-1`}>
            <Plus className="size-3.5" />
            Add {noun}
          </button>
        }
      >
        {offers.map(({ label, help, part }) => (
          <MenuItem key={label} label={label} help={help} onSelect={() => add(part)} />
        ))}
      </Menu>
    </div>
  );
}

interface FoldProps {
  readonly title: string;
  readonly summary: string;
  readonly help: string;
  readonly path: Path;
  readonly menu?: ReactNode;
  readonly startsOpen?: boolean;
  readonly children: ReactNode;
}

/** A card that is one line of summary until it is unfolded. */
export function Fold({ title, summary, help, path, menu, startsOpen = false, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(startsOpen);
  const faulty = useComplaint(path) !== undefined;
  return (
    <fieldset aria-label={title} className={`min-w-0 rounded-lg border ${faulty ? "border-bad" : ""}`}>
      <div className={`flex items-start bg-sunken/60 ${open ? "rounded-t-[7px]" : "rounded-[7px]"}`}>
        <button
          type="button"
          aria-expanded={open}
          onClick={({ currentTarget }) => unlessMending(currentTarget.closest("fieldset"), () => setOpen(!open))}
          className="flex min-w-0 flex-1 items-start gap-1 rounded-lg py-2 pr-1 pl-1.5 text-left -outline-offset-2"
        >
          <ChevronRight className={`mt-0.5 size-4 shrink-0 text-muted transition ${open ? "rotate-90" : ""}`} />
          <span className="min-w-0 flex-1">
            <span className="flex items-center gap-1.5 font-medium">
              {title}
              {faulty && <TriangleAlert role="img" aria-label="Needs mending" className="size-3.5 text-bad" />}
            </span>
            <span className={`text-muted text-xs ${open ? "block" : "line-clamp-2"}`}>
              {(!open && summary) || help}
            </span>
          </span>
        </button>
        {menu}
      </div>
      {open && <div className="space-y-3 p-2">{children}</div>}
    </fieldset>
  );
}

export function Fieldset({ label, help, children }: Words & { children: ReactNode }): ReactNode {
  return (
    <fieldset aria-label={label} className="min-w-0">
      <p className="font-semibold">{label}</p>
      <p className="mt-0.5 mb-2 text-muted text-xs">{help}</p>
      {children}
    </fieldset>
  );
}
