import { isMissing } from '../../model/configuration.ts';
import type { Space } from '../../model/study.ts';
import type { Landmark } from '../../model/template.ts';
import { csvQuoted } from '../csv-writer.ts';
import { onOneLine, type LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../names.ts';
import { splitCells } from '../tables/rows.ts';
import { Lines } from '../text/lines.ts';
import { PointRows, pointText } from '../text/points.ts';
import { descriptionsOf, landmarkDescribed } from './slicer-kinds.ts';

const COLUMNS = 'id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID';
/** Before version 4.4 a row held no more than this. */
const OLD_COLUMNS = 'label,x,y,z,sel,vis';
const AXES = new Map<string, Space['axes']>([
  ['0', 'RAS'],
  ['RAS', 'RAS'],
  ['1', 'LPS'],
  ['LPS', 'LPS'],
]);
const PLACED = '2';
/** What follows a stray CR inside a row: the two columns that version 5 adds. */
const ROW_END = /^[,;]\d[,;]\d$/;

export const fcsv: LandmarkFormat = {
  id: 'fcsv',
  label: '3D Slicer FCSV',
  extensions: ['.fcsv'],
  recognises: (head) => /^"?# *(Markups fiducial|Fiducial List) file/i.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress });
    const rows = new PointRows(lines, 3);
    const landmarks: Landmark[] = [];
    let columns: string[] | undefined;
    let axes: Space['axes'];
    for (let line; (line = await lines.next(false)) !== undefined;) {
      if (/^\s*"?#/.test(line)) {
        const [, key = '', value] = /^\s*#\s*(\w+)\s*=(.*)$/.exec(line.replaceAll('"', '')) ?? [];
        const words = value
          ?.toLowerCase()
          .split(/[\s,;]+/)
          .filter(Boolean);
        if (/^columns$/i.test(key)) columns = words;
        if (/^CoordinateSystem$/i.test(key))
          axes =
            AXES.get(words[0]?.toUpperCase()) ??
            lines.fail(`the space ${quoted(value.trim())} is neither RAS nor LPS.`);
        continue;
      }
      if (ROW_END.test((await lines.peek()) ?? '')) line += await lines.next();
      const widest = ([',', ';', '\t'] as const).map((delimiter) => splitCells(line, delimiter) ?? []);
      const cells = widest.reduce((a, b) => (b.length > a.length ? b : a));
      const names = columns ?? (cells.length > 6 ? COLUMNS : OLD_COLUMNS).toLowerCase().split(',');
      const cell = (name: string) => cells[names.indexOf(name)];
      const point = ['x', 'y', 'z'].map((axis) => cell(axis) ?? lines.fail(`this row has no ${axis}.`));
      if (names.includes('label') && cell('label') === undefined) lines.fail('this row is cut short.');
      const [status = PLACED] = cells.slice(names.length).filter(Boolean).slice(-2);
      rows.add(/^\d$/.test(status) && status !== PLACED ? ['', '', ''] : point);
      checkLimit('landmarks', landmarks.push(landmarkDescribed(cell('label') ?? '', cell('desc') ?? '')), lines.place);
    }
    if (landmarks.length === 0) lines.fail('it holds no points.');
    return {
      dims: 3,
      specimens: [{ name: '', dims: 3, coordinates: rows.take() }],
      template: { landmarks },
      space: axes && { axes },
    };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: ['landmarkNames', 'surface', 'missing', 'axes'],
    landmarkName: onOneLine,
    *write(study) {
      const [specimen] = study.specimens;
      const descriptions = descriptionsOf(study).map((text) => csvQuoted(onOneLine(text)));
      yield `# Markups fiducial file version = 5.0\n# CoordinateSystem = ${study.space.axes ?? 'LPS'}\n# columns = ${COLUMNS}\n`;
      for (const [at, { name }] of study.template.landmarks.entries()) {
        const status = isMissing(specimen, at) ? '0' : PLACED;
        // Morpho skips empty cells, and would shift every later point; 0 it would take for data.
        yield `${at + 1},${pointText(specimen, at, ',', 'NaN')},0,0,0,1,1,1,0,${csvQuoted(name)},${descriptions[at]},,${status},0\n`;
      }
    },
  },
};
