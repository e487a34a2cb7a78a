import { configurationOf, isMissing, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { onOneLine, type LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { readText } from '../text/decode.ts';
import { parseNumber } from '../text/numbers.ts';
import { escapedXml, xmlElements } from '../text/xml.ts';

/** Mends what scripts and editors do to these files: a bare &, a declaration below a blank line, and DOS's Ctrl+Z. */
// oxlint-disable-next-line no-control-regex
const wellFormed = (text: string) => text.replace(/&(?!#?\w+;)/g, '&amp;').replace(/<\?xml [^<>\r\n]*>|\x1a/g, '');

export const pickedPoints: LandmarkFormat = {
  id: 'pp',
  label: 'MeshLab picked points',
  extensions: ['.pp'],
  recognises: (head) => head.startsWith('<') && /<(!DOCTYPE )?PickedPoints/i.test(head),
  async read(source) {
    const file = source.name;
    const text = wellFormed(await readText(source));
    const points: number[][] = [];
    const names: string[] = [];
    let surfaceName;
    for await (const { name, attributes, line } of xmlElements([text], ['point', 'datafilename'], file)) {
      if (name === 'datafilename') {
        surfaceName = attributes.name;
        continue;
      }
      const isActive = !/^(0|false)$/i.test(attributes.active ?? '');
      const point = ['x', 'y', 'z'].map((axis) => {
        const value = isActive ? parseNumber(attributes[axis]?.trim() ?? 'absent') : NaN;
        if (value !== undefined) return value;
        throw new DataError(`point ${points.length + 1} has no number for ${axis}.`, { file, line });
      });
      checkLimit('landmarks', points.push(point), { file });
      names.push(attributes.name ?? '');
    }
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
