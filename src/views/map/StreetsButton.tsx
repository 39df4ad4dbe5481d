import { MapIcon } from "lucide-react";
import { Popover } from "radix-ui";
import { type FormEvent, type ReactNode, useId, useState } from "react";
import { create } from "zustand";

const OPEN_STREET_MAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

/** The tile server that the user has agreed to. It is forgotten with the tab, so that no visit starts with a request. */
export const useStreets = create<{ address?: string; last: string }>(() => ({ last: OPEN_STREET_MAP }));

const BUTTON = "inline-flex h-8 items-center gap-1.5 rounded-lg px-2.5 font-medium text-xs";
const isTileAddress = (text: string): boolean =>
  /^https?:\/\/[^/{]/.test(text) && ["{z}", "{x}", "{y}"].every((part) => text.includes(part));

/** Switches street tiles on, after saying what that tells whom. */
export function StreetsButton(): ReactNode {
  const { address, last } = useStreets();
  const [typed, setTyped] = useState(last);
  const id = useId();
  const face = (
    <>
      <MapIcon aria-hidden className="size-3.5" /> Streets
    </>
  );
  if (address) {
    return (
      <button
        type="button"
        aria-pressed
        className={`${BUTTON} bg-accent-soft`}
        onClick={() => useStreets.setState({ address: undefined })}
      >
        {face}
      </button>
    );
  }
  const isValid = isTileAddress(typed.trim());
  const agree = (event: FormEvent): void => {
    event.preventDefault();
    if (isValid) useStreets.setState({ address: typed.trim(), last: typed.trim() });
  };
  return (
    <Popover.Root>
      <Popover.Trigger className={`${BUTTON} bg-sunken text-muted hover:text-ink`}>{face}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="Street map"
          align="end"
          sideOffset={6}
          collisionPadding={8}
          className="z-50 w-84 max-w-[calc(100vw-16px)] rounded-xl border bg-surface p-3 text-sm shadow-lg"
        >
          <form className="flex flex-col gap-2" onSubmit={agree}>
            <p>
              Streets come as pictures from a tile server. It learns your network address and the area that you look at,
              but none of your data.
            </p>
            <label htmlFor={id} className="font-medium text-xs">
              Tile server
            </label>
            <input
              id={id}
              value={typed}
              spellCheck={false}
              aria-invalid={!isValid}
              className="h-8 rounded-lg border bg-surface px-2 text-xs"
              onChange={({ target }) => setTyped(target.value)}
            />
            {!isValid && (
              <p className="text-bad text-xs">
                {"Give an address that starts with https:// and has {z}, {x} and {y}."}
              </p>
            )}
            <button
              type="submit"
              disabled={!isValid}
              className={`${BUTTON} self-end bg-accent text-on-accent disabled:opacity-50`}
            >
              Show streets
            </button>
          </form>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
