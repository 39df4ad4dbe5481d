import {
  type ClipboardEvent,
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import type { Column, Kind } from "../../formats/sheets/table.ts";
import { blockOf, type Position } from "./grids.ts";

export const choicesOf = ({ kind, words }: Column): string[] | undefined =>
  kind === "flag" ? ["yes", "no"] : words && Object.values(words);

const MOST_SUGGESTED = 500;
const PICKERS: Partial<Record<Kind, string>> = { date: "date", time: "time", dateTime: "datetime-local" };

interface Props {
  readonly column: Column;
  readonly initial: string;
  readonly choices?: readonly string[];
  /** Several cells were pasted. */
  readonly onBlock: (block: string[][]) => void;
  /** `text` is missing if the edit was given up. `step` is where a key asks to go on, and is missing after a click. */
  readonly onDone: (text?: string, step?: Position) => void;
}

/** The field in which one cell is typed. */
export function CellInput({ column, initial, choices, onBlock, onDone }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const done = useRef(false);
  const list = useId();
  const picker = PICKERS[column.kind];
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(initial.length, initial.length);
  }, [initial]);

  const finish = (text?: string, step?: Position): void => {
    // Handing the focus back ends the edit a second time.
    if (done.current) return;
    done.current = true;
    onDone(text, step);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, shiftKey, nativeEvent } = event;
    const text = input.current?.value;
    const way = shiftKey ? -1 : 1;
    const vertical = !choices && { ArrowUp: -1, ArrowDown: 1 }[key];
    if (nativeEvent.isComposing) return;
    if (key === "Escape") finish(undefined, { row: 0, column: 0 });
    else if (key === "Enter" || vertical) finish(text, { row: vertical || way, column: 0 });
    else if (key === "Tab") finish(text, { row: 0, column: way });
    else return;
    event.preventDefault();
  };
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(pasted)) return;
    event.preventDefault();
    // The grid would take the same event for one of its own, once it has the focus.
    event.nativeEvent.stopImmediatePropagation();
    finish(undefined, { row: 0, column: 0 });
    onBlock(blockOf(pasted));
  };
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!currentTarget.parentElement?.contains(relatedTarget)) finish(input.current?.value);
  };
  return (
    <>
      <input
        ref={input}
        aria-label={column.title}
        defaultValue={initial}
        list={choices && list}
        autoComplete="off"
        spellCheck={false}
        className="absolute inset-0 size-full bg-surface px-2.5 text-left text-ink outline-2 outline-accent -outline-offset-2"
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onBlur={onBlur}
      />
      {picker && (
        // The browser's own picker, of which only the button shows. Typing is quicker in a text field.
        <input
          type={picker}
          aria-label={`Pick ${column.title}`}
          tabIndex={-1}
          defaultValue={initial.replace(" ", "T")}
          className="absolute inset-y-0.5 right-1 w-6 bg-surface [&::-webkit-datetime-edit]:hidden"
          onChange={({ target }) => Object.assign(input.current ?? {}, { value: target.value.replace("T", " ") })}
          onKeyDown={onKeyDown}
          onBlur={onBlur}
        />
      )}
      {choices && (
        <datalist id={list}>
          {choices.slice(0, MOST_SUGGESTED).map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}
