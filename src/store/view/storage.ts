// A browser may block its storage. Nothing kept here is the user's work, and autosave tells them of the block.
type Area = 'localStorage' | 'sessionStorage';

export function recall(area: Area, key: string): string | undefined {
  try {
    return globalThis[area].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(area: Area, key: string, value: string): void {
  try {
    globalThis[area].setItem(key, value);
  } catch {}
}
