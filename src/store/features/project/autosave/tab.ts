import { recall, remember } from '../../../view/storage.ts';

/** `study` is the id of the study on show, or empty for none; `source` is the fingerprint of the named files last opened. */
type Key = 'study' | 'source';

/** What this tab noted before it was reloaded. Without that, a reload opens the latest study. */
export const noted = (key: Key): string | undefined => recall('sessionStorage', `morphoscope ${key}`);
export const note = (key: Key, value: string): void => remember('sessionStorage', `morphoscope ${key}`, value);

const lockName = (study: string) => `morphoscope study ${study}`;
let held: { readonly study: string; release(): void } | undefined;

/** Notes which study this tab has open: for itself after a reload, and for other tabs as long as it lives. */
export function holdStudy(study = ''): void {
  if (held?.study === study) return;
  note('study', study);
  held?.release();
  const released = new Promise<void>((release) => (held = { study, release }));
  if (study) navigator.locks?.request(lockName(study), { mode: 'shared' }, () => released).catch(() => undefined);
}

export async function isOpenElsewhere(study: string): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  const holders = locks?.held?.filter(({ name }) => name === lockName(study)) ?? [];
  return holders.length > (held?.study === study ? 1 : 0);
}
