import { isClutter } from '../../../workers/features/files/unzip.ts';

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader hands a folder over a hundred entries at a time.
  for (
    let batch;
    (batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail))).length > 0;
  )
    entries.push(...batch);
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
export async function droppedFiles({ items }: DataTransfer): Promise<{ files: File[]; unreadable: string[] }> {
  const unreadable: string[] = [];
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry, unreadable) : (item.getAsFile() ?? []);
  });
  return { files: (await Promise.all(found)).flat(), unreadable };
}
