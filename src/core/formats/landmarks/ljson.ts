import { configurationOf, indicesUpTo, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { linesOf, type LandmarkPair } from '../../model/template.ts';
import { listedNames } from '../../model/wording.ts';
import type { LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { quoted, uniqueNames } from '../names.ts';
import { fieldOf, pointIn, readJson, textOf } from '../text/json.ts';

const listIn = (json: unknown): unknown[] => (Array.isArray(json) ? json : []);
/** landmarker.io shows only points that have a label; this one is for those without a group. */
const UNGROUPED = 'ungrouped';

export const ljson: LandmarkFormat = {
  id: 'ljson',
  label: 'landmarker.io LJSON',
  extensions: ['.ljson'],
  recognises: (head) => head.startsWith('{') && /"landmarks"\s*:\s*\{\s*"(points|connectivity)"/.test(head),
  async read(source) {
    const file = source.name;
    const json = await readJson(source);
    const [[name, set] = ['', json], ...others] = Object.entries(fieldOf(json, 'groups') ?? {});
    const listed = listIn(fieldOf(fieldOf(set, 'landmarks'), 'points'));
    if (listed.length === 0)
      throw new DataError('it has no "landmarks" with "points", as versions 2 and 3 of LJSON have.', { file });
    checkLimit('landmarks', listed.length, { file });
    const dims = listIn(listed.find(Array.isArray)).length === 3 ? 3 : 2;
    const points = listed.map((point, at) =>
      point === null ? [NaN, NaN, NaN] : pointIn(point, dims, `point ${at + 1}`, file),
    );
    if (dims === 2) for (const point of points) point.reverse();
    const indicesIn = (list: unknown, owner: string) =>
      listIn(list).map((index) => {
        if (typeof index === 'number' && index in points) return index;
        throw new DataError(`${owner} names a point that is not there.`, { file });
      });
    const links = listIn(fieldOf(fieldOf(set, 'landmarks'), 'connectivity'))
      .map((ends) => indicesIn(ends, '"connectivity"'))
      .flatMap(([a, b]): LandmarkPair[] => (b === undefined ? [] : [[a, b]]));
    const labels = listIn(fieldOf(set, 'labels'));
    const names = uniqueNames(labels.map((label) => textOf(fieldOf(label, 'label')) || 'group'));
    const groups = labels.map((label, at) => ({
      name: names[at],
      landmarks: indicesIn(fieldOf(label, 'mask'), `label ${quoted(names[at])}`),
    }));
    const unread = listedNames(others.map(([other]) => other));
    const several = `it holds several sets of landmarks: ${quoted(name)} was read, and not ${unread}.`;
    return {
      dims,
      specimens: [{ ...configurationOf(points, dims), name: '' }],
      template: { links, groups: groups.filter((group) => group.name !== UNGROUPED) },
      space: dims === 2 ? { yAxis: 'down' } : {},
      warnings: others.length > 0 ? [several] : [],
    };
  },
  writer: {
    several: false,
    dims: [2, 3],
    keeps: ['links', 'groups', 'missing'],
    yAxis: 'down',
    *write({ template, dims, specimens: [specimen] }) {
      const all = indicesUpTo(template.landmarks.length);
      const points = all.map((at) => pointOf(specimen, at)).map(([x, y, z]) => (dims === 2 ? [y, x] : [x, y, z]));
      const grouped = new Set(template.groups.flatMap(({ landmarks }) => landmarks));
      const groups = [...template.groups, { name: UNGROUPED, landmarks: all.filter((at) => !grouped.has(at)) }];
      const labels = groups
        .filter(({ landmarks }) => landmarks.length > 0)
        .map(({ name, landmarks }) => ({ label: name, mask: landmarks }));
      yield `${JSON.stringify({ version: 3, groups: { LJSON: { labels, landmarks: { points, connectivity: linesOf(template) } } } })}\n`;
    },
  },
};
