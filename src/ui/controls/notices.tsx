import { X } from 'lucide-react';
import { useEffect } from 'react';
import { dismiss, useNotices, type Notice } from '../../store/notices.ts';
import { Button, IconButton, More } from '../controls/index.ts';
import { TONE_ICONS } from '../controls/layout.tsx';

const MOST_DETAILS = 500;

function NoticeCard({ notice }: { notice: Notice & { key: string } }) {
  const { key, tone, text, details = [], action } = notice;
  const fades = tone === 'info' && details.length === 0 && !action;
  useEffect(() => {
    const timer = fades ? setTimeout(() => dismiss(key), 3000 + 45 * text.length) : undefined;
    return () => clearTimeout(timer);
  }, [notice, fades, key, text]);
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
    <div className={`notice ${tone}${fades ? ' fades' : ''}`} role={tone === 'error' ? 'alert' : 'status'}>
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

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.key} notice={notice} />
      ))}
    </div>
  );
}
