import type { Study } from '../../model/study.ts';
import { counted, listed } from '../../model/wording.ts';

function placedPoints({ specimens, dims }: Study): number {
  let placed = 0;
  for (const { coordinates } of specimens)
    for (let at = 0; at < coordinates.length; at += dims) if (!Number.isNaN(coordinates[at])) placed++;
  return placed;
}

/** What an edit took away, such as "12 placed points and 1 pair", so that nothing goes in silence. Empty if nothing. */
export function describeLosses(before: Study, after: Study): string {
  const fewer = (list: keyof Study['template']) => before.template[list].length - after.template[list].length;
  const losses: [number, string][] = [
    [placedPoints(before) - placedPoints(after), 'placed point'],
    [fewer('curves'), 'curve'],
    [fewer('pairs'), 'pair'],
    [fewer('links'), 'link'],
    [fewer('groups'), 'group'],
    [fewer('measurements'), 'measurement'],
  ];
  return listed(losses.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun)));
}
