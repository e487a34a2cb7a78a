import { configurationOf, isMissing, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { onOneLine, type LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { readText } from '../text/decode.ts';
import { parseNumber } from '../text/numbers.ts';
import { attributesIn, escapedXml } from '../text/xml.ts';

/** A comment, or an element of interest with its attributes. */
const TAG = /<!--[^]*?(?:-->|$)|<(point|DataFileName)\s((?:"[^"<]*"|'[^'<]*'|[^"'<>])*)(>?)/gi;

export const pickedPoints: LandmarkFormat = {
  id: 'pp',
  label: 'MeshLab picked points',
  extensions: ['.pp'],
  recognises: (head) => head.startsWith('<') && /<(!DOCTYPE )?PickedPoints/i.test(head),
  async read(source) {
    const file = source.name;
    const text = await readText(source);
    const faultAt = (index: number, reason: string) =>
      new DataError(reason, { file, line: text.slice(0, index).split(/\r\n?|\n/).length });
    const [points, names]: [number[][], string[]] = [[], []];
    let surfaceName;
    for (const { 1: element, 2: rest, 3: end, index } of text.matchAll(TAG)) {
      if (element === undefined) continue;
      if (!end) throw faultAt(index, 'this element is cut short or damaged.');
      const attributes = attributesIn(rest);
      if (element.toLowerCase() !== 'point') {
        surfaceName = attributes.get('name');
        continue;
      }
      const isActive = !/^(0|false)$/i.test(attributes.get('active') ?? '');
      const point = ['x', 'y', 'z'].map((axis) => {
        const value = isActive ? parseNumber(attributes.get(axis)?.trim() ?? 'absent') : NaN;
        if (value === undefined) throw faultAt(index, `point ${points.length + 1} has no number for ${axis}.`);
        return value;
      });
      checkLimit('landmarks', points.push(point), { file });
      names.push(attributes.get('name') ?? '');
    }
    if (!/<\/PickedPoints\s*>/i.test(text)) throw faultAt(text.length, 'the file ends before </PickedPoints>.');
    if (points.length === 0) throw new DataError('it holds no points.', { file });
    // MeshLab names its points by counting from 0.
    const landmarks = names.map((name, at) => ({
      name: names[0] === '0' && /^\d+$/.test(name) ? `${Number(name) + 1}` : name || `${at + 1}`,
      kind: 'fixed' as const,
    }));
    return {
      dims: 3,
      specimens: [{ ...configurationOf(points, 3), name: '', ...(surfaceName && { surfaceName }) }],
      template: { landmarks },
    };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: ['landmarkNames', 'missing'],
    landmarkName: onOneLine,
    *write({ template, specimens: [specimen] }) {
      const mesh = escapedXml(onOneLine(specimen.surface?.file.name ?? specimen.surfaceName ?? ''));
      yield `<!DOCTYPE PickedPoints>\n<PickedPoints>\n <DocumentData>\n  <DataFileName name="${mesh}"/>\n  <templateName name=""/>\n </DocumentData>\n`;
      for (const [at, { name }] of template.landmarks.entries()) {
        const [x, y, z, active] = isMissing(specimen, at) ? [0, 0, 0, 0] : [...pointOf(specimen, at), 1];
        yield ` <point x="${x}" y="${y}" z="${z}" active="${active}" name="${escapedXml(name)}"/>\n`;
      }
      yield '</PickedPoints>\n';
    },
  },
};
