import { X } from 'lucide-react';
import { Dialog as Modal } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { DialogNotices } from './notices.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  /** The buttons along the bottom, the primary one last. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is mounted. */
export function Dialog({ title, onClose, actions, wide, children }: DialogProps) {
  return (
    <Modal.Root open onOpenChange={onClose}>
      <Modal.Portal>
        <Modal.Overlay className="scrim" />
        <Modal.Content
          className={wide ? 'dialog wide' : 'dialog'}
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <Modal.Title>{title}</Modal.Title>
          <div className="dialog-body stack">{children}</div>
          <DialogNotices />
          {actions && <footer>{actions}</footer>}
          <Button className="dialog-close" variant="quiet" icon={X} aria-label="Close" onClick={onClose} />
        </Modal.Content>
      </Modal.Portal>
    </Modal.Root>
  );
}
