import { X, type LucideIcon } from 'lucide-react';
import { Dialog as Modal } from 'radix-ui';
import { useEffect, useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { create } from 'zustand';
import { onProjectReplaced } from '../../store/document/project.ts';
import { dismiss, readingTime, retire, useNotices, type ShownNotice } from '../../store/engine/notices.ts';
import { Button, IconButton } from './button.tsx';
import { More, TONE_ICONS } from './layout.tsx';

const MOST_DETAILS = 500;

function NoticeCard({ notice }: { notice: ShownNotice }) {
  const { key, tone, text, details = [], action } = notice;
  const element = useRef<HTMLDivElement>(null);
  const fades = tone === 'info' && details.length === 0 && !action;
  useEffect(() => {
    // The controls beside it would move under the pointer.
    const fade = () => element.current?.closest('.inspector:hover, .dialog:hover') ?? dismiss(key);
    const timer = fades ? setInterval(fade, readingTime(notice)) : undefined;
    return () => clearInterval(timer);
  }, [notice, fades, key]);
  const Icon = TONE_ICONS[tone];
  const lines = details.length > 0 && (
    <ul>
      {details.slice(0, MOST_DETAILS).map((line, at) => (
        <li key={at}>{line}</li>
      ))}
      {details.length > MOST_DETAILS && <li>and {details.length - MOST_DETAILS} more</li>}
    </ul>
  );
  return (
    <div ref={element} className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={16} aria-hidden />
      <div className="stack">
        <p>{text}</p>
        {details.length > 3 ? <More label={`Details (${details.length})`}>{lines}</More> : lines}
        {action && (
          <Button
            onClick={() => {
              dismiss(key);
              return action.run();
            }}
          >
            {action.label}
          </Button>
        )}
      </div>
      <IconButton icon={X} label="Dismiss" tip="" onClick={() => dismiss(key)} />
    </div>
  );
}

/** Takes room of its own, so it covers nothing. Errors and the newest come first, where they are in sight. */
function NoticeList({ notices }: { notices: readonly ShownNotice[] }) {
  const element = useRef<HTMLDivElement>(null);
  const newest = notices.at(-1);
  useEffect(() => void (newest && element.current?.scrollTo(0, 0)), [newest]);
  return (
    <div ref={element} className="notices" aria-live="polite">
      {notices.toReversed().map((notice) => (
        <NoticeCard key={notice.key} notice={notice} />
      ))}
    </div>
  );
}

/** While a dialog is open, the notices from before it. It shows the others itself, since it hides the page. */
const useBeforeDialog = create<{ readonly earlier?: readonly ShownNotice[] }>(() => ({}));

export function Notices() {
  const { notices } = useNotices();
  const { earlier = notices } = useBeforeDialog();
  return <NoticeList notices={notices.filter((notice) => earlier.includes(notice))} />;
}

function DialogNotices() {
  const { notices } = useNotices();
  const [earlier] = useState(notices);
  useLayoutEffect(() => {
    useBeforeDialog.setState({ earlier });
    return () => {
      useBeforeDialog.setState({ earlier: undefined });
      for (const notice of useNotices.getState().notices)
        if (notice.source && !earlier.includes(notice)) retire(notice);
    };
  }, [earlier]);
  return <NoticeList notices={notices.filter((notice) => !earlier.includes(notice))} />;
}

const useOpened = create<{ readonly dialog?: ReactElement }>(() => ({}));
export const showDialog = (dialog: ReactElement): void => useOpened.setState({ dialog });
export const closeDialog = (): void => useOpened.setState({ dialog: undefined });
export const OpenedDialog = () => useOpened().dialog;
onProjectReplaced(closeDialog);

interface DialogProps {
  title: string;
  /** For one that `showDialog` did not open. */
  onClose?(): void;
  /** The primary button, which brings Cancel with it. */
  confirm?: { label: string; icon?: LucideIcon; disabled?: boolean; run(): unknown };
  /** Further buttons along the bottom. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is mounted. */
export function Dialog({ title, onClose = closeDialog, confirm, actions, wide, children }: DialogProps) {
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
          <footer>
            {confirm && <Button onClick={onClose}>Cancel</Button>}
            {actions}
            {confirm && (
              <Button variant="primary" icon={confirm.icon} disabled={confirm.disabled} onClick={confirm.run}>
                {confirm.label}
              </Button>
            )}
          </footer>
          <Button className="dialog-close" variant="quiet" icon={X} aria-label="Close" onClick={onClose} />
        </Modal.Content>
      </Modal.Portal>
    </Modal.Root>
  );
}
