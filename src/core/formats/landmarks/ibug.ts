import type { LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { Lines, pointLines, PointRows } from '../text/lines.ts';

export const ibug: LandmarkFormat = {
  id: 'ibug',
  label: 'iBUG PTS',
  extensions: ['.pts'],
  recognises: (head) => /^[ \t]*n_points\s*:/im.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress, comment: /^\s*(\/\/|#)/ });
    let count = 0;
    for (let line = ''; !line.endsWith('{');) {
      line = await lines.expect('its opening brace');
      count = Number(/^n_points\s*:\s*(\d+)/i.exec(line)?.[1] ?? count);
    }
    if (count === 0) lines.fail('the header gives no n_points.');
    checkLimit('landmarks', count, lines.place);
    const coordinates = await new PointRows(lines, 2).read(count, 'the file', /^}/);
    if (!(await lines.expect('its closing brace')).startsWith('}'))
      lines.fail(`there are more than the ${count} points that the header promises.`);
    return { dims: 2, specimens: [{ name: '', dims: 2, coordinates }], space: { yAxis: 'down', firstPixel: 1 } };
  },
  writer: {
    several: false,
    dims: [2],
    keeps: [],
    yAxis: 'down',
    firstPixel: 1,
    *write({ template, specimens: [specimen] }) {
      yield `version: 1\nn_points: ${template.landmarks.length}\n{\n${pointLines(specimen)}}\n`;
    },
  },
};
