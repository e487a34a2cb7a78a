/** The last part of a path, with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The path up to and with its last slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.length - baseName(path).length);
}

const EXTENSION = /(?<=.)\.(mrk\.json|[a-z][a-z\d]*)$/i;

/** In lower case, with its dot. `.mrk.json` counts as one. */
export function extensionOf(path: string): string {
  return EXTENSION.exec(baseName(path))?.[0].toLowerCase() ?? '';
}

/** The file's name without folder and extension. macOS stores accents apart from their letters; here they are joined. */
export function stemOf(path: string): string {
  return baseName(path).replace(EXTENSION, '').normalize();
}

/** Numbers the repeats: a, a_2, a_3. Names with the same `key` count as repeats. */
export function uniqueNames(names: readonly string[], key = (name: string) => name): string[] {
  const taken = new Set(names.map(key));
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = repeats.get(key(name)) ?? 0;
    let unique = name;
    if (count++ > 0) while (taken.has(key((unique = `${name}_${count}`)))) count++;
    repeats.set(key(name), count);
    taken.add(key(unique));
    return unique;
  });
}

/** The start of `text` that fits in so many bytes of UTF-8. */
const cutTo = (bytes: number, text: string) =>
  text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);

/** One file name that is valid on every system and cannot lead out of its folder. */
export function safeFileName(name: string): string {
  const safe = cutTo(250, name)
    .replace(/[\p{Cc}\p{Bidi_Control}<>:"/\\|?*]/gu, '_')
    .replace(/^[. ]|[. ]$/g, '_')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_');
  return safe || '_';
}

/** Safe names that differ even on a disk that ignores case, and leave room for an extension. */
export function safeFileNames(names: readonly string[]): string[] {
  const safe = names.map((name) => safeFileName(cutTo(200, name)));
  return uniqueNames(safe, (name) => name.normalize().toLowerCase());
}

/** A piece of the user's file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
