import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';
import { keyName } from './keys.ts';

interface TipProps {
  text?: string;
  keys?: string;
  side?: 'bottom' | 'right';
  children: ReactElement;
}

/** Explains its child on hover and on keyboard focus. */
export function Tip({ text, keys, side = 'bottom', children }: TipProps) {
  if (!text) return children;
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tip" side={side} sideOffset={6} collisionPadding={8}>
          {text}
          {keys && <kbd>{keyName(keys)}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
