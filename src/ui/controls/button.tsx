import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useId, type ComponentProps, type MouseEvent, type ReactElement } from 'react';
import { attempt } from '../../store/engine/notices.ts';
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

interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  icon?: LucideIcon;
  tip?: string;
  /** The shortcut to show in the tooltip. */
  keys?: string;
  /** A panel has one primary button at most. */
  variant?: 'primary' | 'quiet' | 'danger';
  /** Fills its row. */
  wide?: boolean;
  /** Makes it a switch. */
  pressed?: boolean;
  /** What it throws or rejects with is shown to the user. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

export function Button({ icon: Icon, tip, keys, variant, wide, pressed, onClick, children, ...rest }: ButtonProps) {
  const source = useId();
  const classes = ['button', variant, wide && 'wide', children === undefined && 'icon-only', rest.className];
  return (
    <Tip text={tip} keys={keys}>
      <button
        type="button"
        aria-pressed={pressed}
        {...rest}
        className={classes.filter(Boolean).join(' ')}
        onClick={(event) => attempt(() => onClick?.(event), source)}
      >
        {Icon && <Icon size={15} aria-hidden />}
        {children}
      </button>
    </Tip>
  );
}

export function IconButton({ label, ...rest }: Omit<ButtonProps, 'children'> & { icon: LucideIcon; label: string }) {
  return <Button variant="quiet" aria-label={label} tip={label} {...rest} />;
}
