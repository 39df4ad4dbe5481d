import { Clock } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isLocalTime, timeInWords } from "../../planner/day/display.ts";
import type { Blank } from "../../planner/day/outline.ts";
import { tip } from "../../views/Tooltip.tsx";
import { revise } from "../state/editing.ts";
import { messageOf } from "../state/notice.ts";
import { useFinding } from "../state/reviewing.ts";
import { Button } from "../ui/Button.tsx";
import { Field } from "../ui/Field.tsx";
import { Modal } from "../ui/Modal.tsx";
import { inputTypeOf } from "./input-type.ts";

const HELP = "What lies before it never moves.";

export function NowButton({ now }: { now: Blank }): ReactNode {
  const [open, setOpen] = useState(false);
  const { text } = now;
  return (
    <>
      <Button
        look="quiet"
        icon={Clock}
        className={`h-8! ${text ? "bg-accent-soft! text-accent!" : ""}`}
        onClick={() => setOpen(true)}
        {...tip("Say what time it is", HELP)}
      >
        {/* On a phone the words would wrap the bar. */}
        <span className="max-sm:sr-only">{text ? `Now: ${isLocalTime(text) ? timeInWords(text) : text}` : "Now"}</span>
      </Button>
      {open && <NowForm now={now} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The clock's time if it falls within the plan, and else the plan's start. */
function suggested({ kind }: Blank, starts: readonly string[]): string {
  const clock = new Date(Date.now() - 60_000 * new Date().getTimezoneOffset()).toISOString().slice(0, 16);
  const [first = clock, last = clock] = [starts[0], starts.at(-1)];
  const local = clock >= first && clock <= last ? clock : first.padEnd(16, "T00:00");
  return kind === "date" ? local.slice(0, 10) : kind === "time" ? local.slice(11) : kind === "dateTime" ? local : "";
}

function NowForm({ now, onClose }: { now: Blank; onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState(now.text || undefined);
  const [complaint, setComplaint] = useState<string>();
  const { answer } = useFinding(now.text ? undefined : "starts", async (service) =>
    (await service.handouts()).flatMap(({ duties }) => duties.flatMap(({ start }) => start ?? [])).sort(),
  );
  const value = typed ?? (answer ? suggested(now, answer) : "");
  const set = (text: string): Promise<void> =>
    revise(text ? "Set now" : "Clear now", { adjustment: { setting: now.key, text } }).then(onClose, (error) =>
      setComplaint(messageOf(error)),
    );
  return (
    <Modal title="What time is it?" onClose={onClose}>
      <form
        className="space-y-3"
        onSubmit={(event) => {
          event.preventDefault();
          void set(value);
        }}
      >
        <Field label="Now" help={now.help ?? HELP} complaint={complaint}>
          {(ids) => (
            <input
              {...ids}
              required
              type={inputTypeOf(now)}
              value={value}
              className="field"
              onChange={({ target }) => setTyped(target.value)}
            />
          )}
        </Field>
        <div className="flex justify-end gap-2">
          {now.text && <Button onClick={() => set("")}>Free the past</Button>}
          <Button look="primary" type="submit">
            Set
          </Button>
        </div>
      </form>
    </Modal>
  );
}
