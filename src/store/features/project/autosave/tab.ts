/** `study` is the id of the study on show, or empty for none; `source` is the fingerprint of the named files last opened. */
type Key = 'study' | 'source';

/** What this tab noted before it was reloaded. A browser that blocks storage remembers nothing. */
export function recall(key: Key): string | undefined {
  try {
    return sessionStorage.getItem(`morphoscope ${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: Key, value: string): void {
  try {
    sessionStorage.setItem(`morphoscope ${key}`, value);
  } catch {
    // A reload then opens the latest study.
  }
}

const lockName = (study: string) => `morphoscope study ${study}`;
let held: { readonly study: string; release(): void } | undefined;

/** Notes which study this tab has open: for itself after a reload, and for other tabs as long as it lives. */
export function holdStudy(study = ''): void {
  if (held?.study === study) return;
  remember('study', study);
  held?.release();
  const released = new Promise<void>((release) => (held = { study, release }));
  if (study) navigator.locks?.request(lockName(study), { mode: 'shared' }, () => released).catch(() => undefined);
}

export async function isOpenElsewhere(study: string): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  const holders = locks?.held?.filter(({ name }) => name === lockName(study)) ?? [];
  return holders.length > (held?.study === study ? 1 : 0);
}
