import { proxy } from "comlink";
import { CloudDownload } from "lucide-react";
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { ExchangeOffer } from "../../../../workers/exchange.ts";
import { tip } from "../../../views/Tooltip.tsx";
import { revise } from "../../state/editing.ts";
import { messageOf, reportSuccess } from "../../state/notice.ts";
import { Thread } from "../../state/worker.ts";
import { planData, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/Button.tsx";
import { Field } from "../../ui/Field.tsx";
import { Hint } from "../../ui/Hint.tsx";
import { Modal } from "../../ui/Modal.tsx";

type Offer = NonNullable<ExchangeOffer["lookup"]>;

/** It may hold a key, so it is kept only for as long as the tab is open. */
let lastAddress = "";

/** Fills tables from a server. Nothing is sent until the user has typed its address and said so. */
export function LookupButton({ lookup }: { lookup: Offer }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        look="quiet"
        icon={CloudDownload}
        aria-label={lookup.title}
        onClick={() => setOpen(true)}
        {...tip(lookup.title, "Fetch them from a server")}
      >
        <span className="max-sm:hidden">{lookup.title}</span>
      </Button>
      {open && (
        <Modal title={lookup.title} onClose={() => setOpen(false)}>
          <Form lookup={lookup} onDone={() => setOpen(false)} />
        </Modal>
      )}
    </>
  );
}

function Form({ lookup, onDone }: { lookup: Offer; onDone(): void }): ReactNode {
  const [address, setAddress] = useState(lastAddress);
  const [share, setShare] = useState<number>();
  const [fault, setFault] = useState<string>();
  const thread = useRef<Thread>(undefined);
  // Closing the dialog ends the thread, and with it the requests.
  useEffect(() => () => thread.current?.end(), []);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const { opened, plan } = useWorkspace.getState();
    if (!opened || !plan || share !== undefined) return;
    lastAddress = address;
    setFault(undefined);
    setShare(0);
    const own = new Thread("lookup");
    thread.current = own;
    try {
      const progress = proxy((done: number) => void (own.ended || setShare(done)));
      const { tables, notices } = await own.call((service) =>
        service.lookUp(planData(opened, plan), address, progress),
      );
      await revise(`Fetch ${lookup.title.toLowerCase()}`, { tables });
      reportSuccess(`${lookup.title} have been fetched`, notices);
      onDone();
    } catch (error) {
      setFault(`${messageOf(error)} Your tables are as they were.`);
    } finally {
      own.end();
      setShare(undefined);
    }
  };
  return (
    <form className="space-y-3" onSubmit={submit}>
      <p>{lookup.help}</p>
      <Field label="Server address">
        {(ids) => (
          <input
            {...ids}
            required
            inputMode="url"
            spellCheck={false}
            placeholder={lookup.example}
            value={address}
            onChange={({ target }) => setAddress(target.value)}
            className="field w-[min(17rem,62cqw)]"
          />
        )}
      </Field>
      {share !== undefined && <progress aria-label="Fetched so far" value={share} className="w-full" />}
      {fault && (
        <p role="alert" className="wrap-anywhere rounded-lg bg-bad-soft px-3 py-2 text-xs">
          {fault}
        </p>
      )}
      <Hint>What those tables hold now is replaced. Undo takes it back.</Hint>
      <div className="flex justify-end gap-2">
        <Button onClick={onDone}>Cancel</Button>
        <Button type="submit" look="primary" disabled={share !== undefined}>
          Send and fetch
        </Button>
      </div>
    </form>
  );
}
