import { useSlid } from '../../store/slid-layer.ts';
import { Hint } from '../controls/index.ts';

const NOTES = {
  none: undefined,
  off: 'Takes the semilandmarks as digitised: the slid points are switched off.',
  stale: 'The slid points are out of date, so aligning slides them again first.',
  current: 'Takes the slid semilandmarks.',
};

export function SlidNote() {
  const note = NOTES[useSlid().state];
  return note ? <Hint>{note}</Hint> : null;
}
