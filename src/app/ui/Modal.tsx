import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useState } from "react";
import { Button } from "./Button.tsx";

interface Props {
  readonly title: string;
  /** As wide as a listing of code, which brings its own margins and scrolling. */
  readonly wide?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, wide, onClose, children }: Props): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-page/60" />
        <Dialog.Content
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          className={`popup fixed inset-x-3 top-[10dvh] mx-auto flex max-h-[84dvh] flex-col ${wide ? "max-w-5xl overflow-hidden" : "max-w-md"}`}
        >
          <Dialog.Title className="border-b py-3.5 pr-12 pl-4 font-semibold">{title}</Dialog.Title>
          {wide ? children : <div className="space-y-3 overflow-y-auto p-4">{children}</div>}
          <Dialog.Close asChild>
            <Button look="quiet" icon={X} aria-label="Close" className="absolute top-1.5 right-1.5" />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
