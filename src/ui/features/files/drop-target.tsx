import { useEffect, useState } from 'react';
import { attempt, notify } from '../../../store/engine/notices.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import { droppedFiles } from './dropped-files.ts';

async function openDropped(data: DataTransfer): Promise<void> {
  const { files, unreadable } = await droppedFiles(data);
  if (unreadable.length > 0)
    notify({ tone: 'error', text: 'The browser could not read some of these files.', details: unreadable });
  else if (files.length === 0) notify({ tone: 'warning', text: 'There are no files to open in that.' });
  await openFiles(files);
}

/** Makes the whole window take dropped files, and shows that it does. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    // Every element under the pointer reports its own entering and leaving.
    let depth = 0;
    function onDrag(event: DragEvent) {
      const { type, dataTransfer, defaultPrevented } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      // Otherwise the browser would leave the app to show the file.
      event.preventDefault();
      if (type === 'dragover') return;
      depth = type === 'drop' ? 0 : Math.max(0, depth + (type === 'dragenter' ? 1 : -1));
      setOver(depth > 0);
      if (type === 'drop' && !defaultPrevented) attempt(() => openDropped(dataTransfer));
    }
    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-veil">
        <p>Drop to open</p>
      </div>
    )
  );
}
