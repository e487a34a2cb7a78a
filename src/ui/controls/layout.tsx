import { CircleAlert, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { capitalised, counted } from '../../core/model/wording.ts';

interface Children {
  children?: ReactNode;
}

/** One titled block of an inspector. `grow` gives it the height that is left, for a list. */
export function Section(props: Children & { title?: string; actions?: ReactNode; grow?: boolean }) {
  return (
    <section className={props.grow ? 'section grow' : 'section'} aria-label={props.title}>
      {props.title && (
        <header>
          <h2>{props.title}</h2>
          {props.actions}
        </header>
      )}
      {props.children}
    </section>
  );
}

/** Rare options, folded away. */
export function More({ label = 'More', open, children }: Children & { label?: string; open?: boolean }) {
  return (
    <details className="more" open={open}>
      <summary>{label}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export const Row = ({ children }: Children) => <div className="row">{children}</div>;
export const Hint = ({ children }: Children) => <p className="hint">{children}</p>;

export const TONE_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** Something that the user should know before going on, perhaps with buttons that settle it. */
export function Callout({ tone = 'info', children }: Children & { tone?: keyof typeof TONE_ICONS }) {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`callout ${tone}`}>
      <Icon size={15} aria-hidden />
      <div className="stack">{children}</div>
    </div>
  );
}

/** The first few, and the rest on request. */
export function Warnings({ warnings = [], most = 3 }: { warnings?: readonly string[]; most?: number }) {
  const callouts = warnings.map((warning, index) => (
    <Callout key={index} tone="warning">
      {capitalised(warning)}
    </Callout>
  ));
  return (
    <>
      {callouts.slice(0, most)}
      {callouts.length > most && (
        <More label={counted(callouts.length - most, 'more warning')}>{callouts.slice(most)}</More>
      )}
    </>
  );
}

/** Names and values in two columns. */
export function Facts({ items }: { items: readonly (readonly [name: string, value: ReactNode])[] }) {
  return (
    <dl className="facts">
      {items.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** Fills a stage or an overlay that has nothing to show yet, and says what to do. */
export function Empty({ icon: Icon, title, children }: Children & { icon?: LucideIcon; title: string }) {
  return (
    <div className="empty">
      <div>
        {Icon && <Icon size={28} strokeWidth={1.5} aria-hidden />}
        <h2>{title}</h2>
        {children}
      </div>
    </div>
  );
}

/** A card that floats over the view. The gizmo has the top right corner and the scale bar the bottom left. */
export function Floating({ at, children }: Children & { at: 'top-left' | 'top' | 'bottom' }) {
  return <div className={`floating at-${at}`}>{children}</div>;
}
