import type { ReactNode } from 'react';
import { attempt } from '../../store/engine/notices.ts';
import { saveFile } from '../controls/index.ts';
import './plots.css';

interface Props {
  readonly title: string;
  /** What makes the file for each extension. */
  readonly files: Readonly<Record<string, () => Blob | Promise<Blob>>>;
  readonly children?: ReactNode;
}

/** The title of a figure or table, with a button for each kind of file that it exports. */
export function Caption({ title, files, children }: Props) {
  return (
    <figcaption className="plot-caption">
      <span className="plot-title clipped" title={title}>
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
          onClick={() => attempt(async () => saveFile(`${title}.${extension}`, await make()))}
        >
          {extension.toUpperCase()}
        </button>
      ))}
    </figcaption>
  );
}
