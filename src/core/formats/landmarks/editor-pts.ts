import { addToGroup, plainTemplate, type Landmark, type Template } from '../../model/template.ts';
import type { LandmarkFormat } from '../landmark-format.ts';
import { Lines, PointRows, pointText } from '../text/lines.ts';
import { fieldsOf } from '../text/numbers.ts';
import { curveBlocks, lostCurves, withCurves } from './curves.ts';

const openCurves = (template: Template) => curveBlocks(template).filter(({ closed }) => !closed);
const padded = (number: number) => `${number}`.padStart(3, '0');

function labelsOf(template: Template): string[] {
  const onCurves = new Map<number, string>();
  openCurves(template).forEach(({ start, end }, curve) => {
    for (let at = start; at < end; at++) onCurves.set(at, `C${padded(curve)}-${padded(at - start)}`);
  });
  let singles = 0;
  let onPatch = 0;
  return template.landmarks.map(
    ({ kind }, at) => onCurves.get(at) ?? (kind === 'surface' ? `P000-${padded(onPatch++)}` : `S${padded(singles++)}`),
  );
}

export const editorPts: LandmarkFormat = {
  id: 'pts',
  label: 'Landmark Editor PTS',
  extensions: ['.pts'],
  recognises: (head) => /^version[ \t]+1[.,]0[ \t]*\n/i.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress });
    const count = await lines.leadingCount();
    const rows = new PointRows(lines, 3);
    const landmarks: Landmark[] = [];
    const curves = new Map<string, number[]>();
    for (let line; (line = await lines.next()) !== undefined;) {
      if (landmarks.length === count) lines.fail(`there are more than the ${count} points that the header promises.`);
      const fields = fieldsOf(line);
      // A label such as S003 before two numbers is a row cut short, and not a point without a label.
      rows.add(fields.slice(Math.max(fields.length - 3, /^[SCP]\d/i.test(line) ? 1 : 0)));
      const name = fields.slice(0, -3).join(' ');
      const curve = /^C\d+(?=-\d+$)/i.exec(name)?.[0].toUpperCase();
      if (curve) addToGroup(curves, curve, landmarks.length);
      landmarks.push({ name, kind: /^P\d+-\d+$/i.test(name) ? 'surface' : 'fixed' });
    }
    if (landmarks.length < count)
      lines.fail(`the file has ${landmarks.length} of the ${count} points that the header promises.`);
    const template = withCurves({ ...plainTemplate(0), landmarks }, [...curves.values()], [...curves.keys()]);
    return { dims: 3, specimens: [{ name: '', dims: 3, coordinates: rows.take() }], template, ninesAreMissing: true };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: ['curves', 'surface', 'missing'],
    changes: ({ template }) => lostCurves(template, openCurves(template).length),
    *write({ template, specimens: [specimen] }) {
      yield `Version 1.0\n${template.landmarks.length}\n`;
      for (const [at, label] of labelsOf(template).entries())
        yield `${label} ${pointText(specimen, at, ' ', '9999')}\n`;
    },
  },
};
