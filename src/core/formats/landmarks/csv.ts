import type { Study } from '../../model/study.ts';
import { csvLine } from '../csv-writer.ts';
import type { LandmarkFormat, LandmarkWriter } from '../landmark-format.ts';
import { attributeRows } from '../tables/attributes.ts';
import { gridOf } from '../tables/grid.ts';
import { readLandmarkGrid } from '../tables/layout.ts';
import { rowsOf } from '../tables/rows-of.ts';
import { pointText } from '../text/points.ts';

const read: LandmarkFormat['read'] = async (source, options) =>
  readLandmarkGrid(await gridOf(await rowsOf(source)), options);
const axesOf = ({ dims }: Study) => ['x', 'y', 'z'].slice(0, dims);
const attributesOf = ({ table, specimens }: Study) =>
  attributeRows(
    table,
    specimens.map(({ name }) => name),
  );
const withoutEnd = (line: string) => line.slice(0, -1);
const table: Pick<LandmarkWriter, 'several' | 'dims'> = { several: true, dims: [2, 3] };

export const wideCsv: LandmarkFormat = {
  id: 'csv',
  label: 'CSV, one row a specimen',
  extensions: ['.csv', '.tsv', '.tab'],
  read,
  writer: {
    ...table,
    keeps: ['missing', 'attributes'],
    *write(study) {
      const [[first, ...columns], ...rows] = attributesOf(study);
      const names = study.template.landmarks.flatMap((_, at) => axesOf(study).map((axis) => `${axis}${at + 1}`));
      yield csvLine([first, ...names, ...columns]);
      for (const [at, [name, ...cells]] of rows.entries()) {
        const numbers = study.specimens[at].coordinates.join().replaceAll('NaN', 'NA');
        yield `${withoutEnd(csvLine([name]))},${numbers}${cells.length > 0 ? ',' : ''}${csvLine(cells)}`;
      }
    },
  },
};

export const longCsv: LandmarkFormat = {
  id: 'long-csv',
  label: 'CSV, one row a landmark',
  extensions: ['.csv'],
  read,
  writer: {
    ...table,
    keeps: ['missing', 'attributes', 'landmarkNames'],
    *write(study) {
      const [[first, ...columns], ...rows] = attributesOf(study);
      const labels = study.template.landmarks.map(({ name }) => withoutEnd(csvLine([name])));
      yield csvLine([first, 'landmark', ...axesOf(study), ...columns]);
      for (const [at, [name, ...cells]] of rows.entries()) {
        const [start, end] = [withoutEnd(csvLine([name])), (cells.length > 0 ? ',' : '') + csvLine(cells)];
        yield labels
          .map((label, landmark) => `${start},${label},${pointText(study.specimens[at], landmark, ',')}${end}`)
          .join('');
      }
    },
  },
};
