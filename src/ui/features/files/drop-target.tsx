import { useEffect, useState } from 'react';
import { attempt, notify } from '../../../store/engine/notices.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import { isClutter } from '../../../workers/features/files/unzip.ts';

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader hands a folder over a hundred entries at a time.
  const nextBatch = () => new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
  for (let batch; (batch = await nextBatch()).length > 0;) entries.push(...batch);
  return entries;
}

async function filesUnder(entry: FileSystemEntry, unreadable: string[]): Promise<File[]> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isDirectory) {
      const inside = (await entriesOf(entry as FileSystemDirectoryEntry)).filter(({ name }) => !isClutter(name));
      return (await Promise.all(inside.map((each) => filesUnder(each, unreadable)))).flat();
    }
    const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    return [new File([file], path, { lastModified: file.lastModified })];
  } catch {
    unreadable.push(path);
    return [];
  }
}

/** The files of a drop, folders walked, each named with its path. Call it within the event: the items expire after it. */
async function droppedFiles({ items }: DataTransfer): Promise<{ files: File[]; unreadable: string[] }> {
  const unreadable: string[] = [];
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry, unreadable) : (item.getAsFile() ?? []);
  });
  return { files: (await Promise.all(found)).flat(), unreadable };
}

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
  if (!isOver) return null;
  return (
    <div className="drop-veil">
      <p>Drop to open</p>
    </div>
  );
}
