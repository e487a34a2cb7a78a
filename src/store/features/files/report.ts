import { coincidentLandmarks, mergeLandmarks } from '../../../core/features/digitise/coincident.ts';
import type { Failure } from '../../../core/formats/study/assemble.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Study } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { editStudy } from '../../document/project.ts';
import { dismiss, notify, type Notice } from '../../engine/notices.ts';

/** The readers' advice names flags; here a dialog does their work. */
const forTheApp = (text: string) => text.replace(/say --\w+( \w+)?/g, 'use “Open with options” in the File menu');

const lineOf = ({ reason, place }: Failure) => forTheApp(new DataError(reason, place).message);

export function reportFailures(failures: readonly Failure[]): void {
  const key = 'open-failed';
  if (failures.length === 0) dismiss(key);
  else if (failures.length === 1) notify({ tone: 'error', key, text: lineOf(failures[0]) });
  else
    notify({
      tone: 'error',
      key,
      text: `${failures.length} files could not be opened.`,
      details: failures.map(lineOf),
    });
}

export function reportOpened(
  added: number,
  warnings: readonly string[],
  skipped: readonly Failure[],
  action?: Notice['action'],
): void {
  const notes = warnings.map(forTheApp);
  const headline = added > 0 ? `Opened ${counted(added, 'specimen')}.` : 'Added the files to the study.';
  const details = [...(notes.length > 1 ? notes : []), ...skipped.map((each) => `Skipped ${lineOf(each)}`)];
  const text = [
    headline,
    notes.length > 1 ? `Please read ${notes.length} notes.` : notes[0],
    skipped.length > 0 && `Skipped ${counted(skipped.length, 'file')}.`,
  ];
  notify({
    tone: notes.length > 0 ? 'warning' : 'info',
    key: 'opened',
    text: text.filter(Boolean).join(' '),
    details: details.length > 0 ? details : undefined,
    action,
  });
}

/** Curves that repeat a fixed point at their ends, as Landmark Editor's do, make every spline singular. */
export function offerMerge(study: Study): void {
  const repeats =
    study.template.curves.length > 0 ? coincidentLandmarks(study).reduce((sum, set) => sum + set.length - 1, 0) : 0;
  if (repeats === 0) return;
  notify({
    tone: 'warning',
    key: 'merge-repeats',
    text: `${counted(repeats, 'landmark repeats', 'landmarks repeat')} another, as the ends of curves often do. Sliding and warping need them merged, which renumbers the later ones.`,
    action: { label: 'Merge them', run: () => editStudy('merge landmarks', (now) => mergeLandmarks(now)) },
  });
}
