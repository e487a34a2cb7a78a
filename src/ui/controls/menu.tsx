import { Check } from 'lucide-react';
import { DropdownMenu, Popover as Floater } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { attempt } from '../../store/engine/notices.ts';
import { keyName } from './keys.ts';

export interface MenuItem {
  readonly label: string;
  readonly keys?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  /** A line is drawn between items of different groups. */
  readonly group?: string;
  run(): unknown;
}

function Items({ items }: { items(): readonly MenuItem[] }) {
  return items().flatMap((item, at, all) => [
    at > 0 && item.group !== all[at - 1].group && <DropdownMenu.Separator key={`line ${at}`} />,
    <DropdownMenu.Item key={at} disabled={item.disabled} onSelect={() => attempt(item.run, item.label)}>
      <span className="tick">{item.checked && <Check size={14} aria-label="on" />}</span>
      {item.label}
      {item.keys && <kbd aria-hidden>{keyName(item.keys)}</kbd>}
    </DropdownMenu.Item>,
  ]);
}

/** `children` is the button that opens it. `items` is asked on opening. */
export function Menu({ items, children }: { items(): readonly MenuItem[]; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          // Focus left on the button would take the keys that were meant for the view.
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Items items={items} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** A small panel of controls under the button that opens it. */
export function Popover({ trigger, children }: { trigger: ReactElement; children: ReactNode }) {
  return (
    <Floater.Root>
      <Floater.Trigger asChild>{trigger}</Floater.Trigger>
      <Floater.Portal>
        <Floater.Content
          className="popover stack"
          sideOffset={6}
          collisionPadding={8}
          onOpenAutoFocus={(event) =>
            event.target instanceof HTMLElement && (event.preventDefault(), event.target.focus())
          }
        >
          {children}
        </Floater.Content>
      </Floater.Portal>
    </Floater.Root>
  );
}
