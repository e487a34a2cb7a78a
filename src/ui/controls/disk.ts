import { safeFileName } from '../../core/formats/names.ts';
import type { Making } from '../../store/engine/tasks.ts';

/** Long enough for a browser to have copied a large file out. */
const KEEP_MS = 10 * 60_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob | string | Iterable<Uint8Array>): void {
  const parts = content instanceof Blob || typeof content === 'string' ? [content] : [...content];
  const href = URL.createObjectURL(new Blob(parts as BlobPart[], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export const saveMade = (making: Making): Promise<void> =>
  making.then((made) => made && saveFile(made.name, made.file));

/** Asks for files, or a folder. Gives none if the user cancels. */
export function pickFiles({ accept = '', multiple = true, folder = false } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple, hidden: true });
  input.webkitdirectory = folder;
  // Safari forgets an input that is not in the page.
  document.body.append(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  }).finally(() => input.remove());
}
