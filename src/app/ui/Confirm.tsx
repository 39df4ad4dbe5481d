import type { ReactNode } from "react";
import { Button } from "./Button.tsx";
import { Modal } from "./Modal.tsx";

interface Props {
  readonly title: string;
  /** The text of the button that goes ahead. */
  readonly action: string;
  readonly onConfirm: () => void;
  /** Follows either answer. */
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Asks before something is destroyed. */
export function Confirm({ title, action, onConfirm, onClose, children }: Props): ReactNode {
  const confirm = (): void => {
    onClose();
    onConfirm();
  };
  return (
    <Modal title={title} onClose={onClose}>
      {children}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        <Button look="primary" onClick={confirm}>
          {action}
        </Button>
      </div>
    </Modal>
  );
}
