import type { ReactNode } from 'react';
import { attempt } from '../../store/notices.ts';
import './plots.css';

interface Props {
  readonly title: string;
  /** What makes the file for each extension. */
  readonly files: Readonly<Record<string, () => Blob | Promise<Blob>>>;
  readonly children?: ReactNode;
}

function save(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The title of a figure or table, with a button for each kind of file that it exports. */
export function Caption({ title, files, children }: Props) {
  return (
    <figcaption className="plot-caption">
      <span className="plot-title" title={title}>
        {title}
      </span>
      {children}
      {Object.entries(files).map(([extension, make]) => (
        <button
          key={extension}
          type="button"
          className="plot-export"
          title={`Export as ${extension.toUpperCase()}`}
          aria-label={`Export ${title} as ${extension.toUpperCase()}`}
          onClick={() => attempt(async () => save(await make(), `${title}.${extension}`))}
        >
          {extension.toUpperCase()}
        </button>
      ))}
    </figcaption>
  );
}
