import { linesOf, type LandmarkGroup, type LandmarkPair, type Template } from '../../model/template.ts';
import type { LandmarkFormat } from '../landmark-format.ts';
import { quoted } from '../names.ts';
import { Lines, pointLines, PointRows } from '../text/lines.ts';
import { parseCount } from '../text/numbers.ts';

const stepsOf = (path: readonly number[]) => path.slice(1).map((to, at): LandmarkPair => [path[at], to]);

/** Psychomorph's masks refer to lines by number, so each line is kept as a group as well as drawn with links. */
async function readLines(lines: Lines, landmarks: number): Promise<Pick<Template, 'links' | 'groups'>> {
  const words: string[] = [];
  async function next(what: string): Promise<number> {
    if (words.length === 0)
      for (const word of (await lines.expect(what)).split(/[\s,;]+/).reverse()) if (word) words.push(word);
    const word = words.pop() ?? '';
    return parseCount(word) ?? lines.fail(`${quoted(word)} stands where ${what} should.`);
  }
  const count = (await lines.peek()) === undefined ? 0 : await next('the number of lines');
  const [links, groups]: [LandmarkPair[], LandmarkGroup[]] = [[], []];
  for (let line = 1; line <= count; line++) {
    const closed = await next(`the flag of line ${line}`);
    const path: number[] = [];
    for (const length = await next(`the length of line ${line}`); path.length < length;) {
      const point = await next(`a point of line ${line}`);
      if (point >= landmarks) lines.fail(`a line names point ${point}, but they run from 0 to ${landmarks - 1}.`);
      path.push(point);
    }
    for (const step of stepsOf(closed && path.length > 2 && path[0] !== path.at(-1) ? [...path, path[0]] : path))
      links.push(step);
    groups.push({ name: `Line ${line}`, landmarks: path });
  }
  return { links, groups };
}

/** The lines that were read from a TEM and still stand, then the other links, chained where they follow on. */
function pathsOf(template: Template): (readonly number[])[] {
  const all = linesOf(template);
  const present = new Set(all.map(String));
  const kept = template.groups.filter(
    ({ name, landmarks }) => /^Line \d+$/.test(name) && stepsOf(landmarks).every((step) => present.has(`${step}`)),
  );
  const drawn = new Set(kept.flatMap(({ landmarks }) => stepsOf(landmarks).map(String)));
  const chains: number[][] = [];
  for (const [from, to] of all.filter((step) => !drawn.has(`${step}`)))
    if (chains.at(-1)?.at(-1) === from) chains.at(-1)?.push(to);
    else chains.push([from, to]);
  return [...kept.map(({ landmarks }) => landmarks), ...chains];
}

export const tem: LandmarkFormat = {
  id: 'tem',
  label: 'Psychomorph and WebMorph TEM',
  extensions: ['.tem'],
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress, comment: /^\s*#/ });
    const count = await lines.leadingCount();
    const rows = new PointRows(lines);
    const coordinates = await rows.read(count, 'the file', /^\d+$/);
    const { dims = 2 } = rows;
    return {
      dims,
      specimens: [{ name: '', dims, coordinates }],
      template: await readLines(lines, count),
      space: dims === 2 ? { yAxis: 'down' } : {},
    };
  },
  writer: {
    several: false,
    dims: [2],
    keeps: ['links'],
    yAxis: 'down',
    *write({ template, specimens: [specimen] }) {
      const paths = pathsOf(template);
      yield `${template.landmarks.length}\n${pointLines(specimen, 'NA', '\t')}${paths.length}\n`;
      for (const path of paths) yield `0\n${path.length}\n${path.join(' ')}\n`;
    },
  },
};
