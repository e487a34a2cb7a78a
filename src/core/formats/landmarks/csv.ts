import type { Study } from '../../model/study.ts';
import { namesOf } from '../../model/wording.ts';
import { csvCell } from '../csv-writer.ts';
import type { LandmarkFormat, LandmarkWriter } from '../landmark-format.ts';
import { attributeRows } from '../tables/attributes.ts';
import { gridsOf } from '../tables/grid.ts';
import { holdsLandmarks, readLandmarkGrid } from '../tables/layout.ts';
import { pointText } from '../text/lines.ts';

const table: Pick<LandmarkFormat, 'isTable' | 'read'> = {
  isTable: true,
  async read(source, options) {
    const grids = await gridsOf(source);
    return readLandmarkGrid(grids.find(holdsLandmarks) ?? grids[0], options);
  },
};

const axesOf = ({ dims }: Study) => ['x', 'y', 'z'].slice(0, dims);

/** The attributes' header and rows, each led by the specimen's name. A column named like a coordinate gets a mark. */
function cellsOf({ table, specimens }: Study): string[][] {
  const [[first, ...header], ...rows] = attributeRows(table, namesOf(specimens));
  const marked = header.map((name) => (isReserved(`${name}`) ? `(${name} attribute)` : name));
  return [[first, ...marked], ...rows].map((row) => row.map(csvCell));
}

const isReserved = (name: string) => /^([xyz]\d*|specimen|landmark)$/i.test(name);

function renamedColumns({ table }: Study): string[] {
  const names = table.columns.map(({ name }) => name).filter(isReserved);
  return names.map(
    (name) => `The attribute "${name}" is written as "(${name} attribute)", to tell it from the coordinates' columns.`,
  );
}

const wideWriter = (separator: string): LandmarkWriter => ({
  several: true,
  dims: [2, 3],
  keeps: ['missing', 'attributes'],
  changes: renamedColumns,
  *write(study) {
    const [[first, ...columns], ...rows] = cellsOf(study);
    const names = study.template.landmarks.flatMap((_, at) => axesOf(study).map((axis) => `${axis}${at + 1}`));
    yield `${[first, ...names, ...columns].join(separator)}\n`;
    for (const [at, [name, ...cells]] of rows.entries()) {
      const numbers = study.specimens[at].coordinates.join(separator).replaceAll('NaN', 'NA');
      yield `${[name, numbers, ...cells].join(separator)}\n`;
    }
  },
});

export const wideCsv: LandmarkFormat = {
  ...table,
  id: 'csv',
  label: 'CSV, one row a specimen',
  extensions: ['.csv'],
  writer: wideWriter(','),
};

export const tsv: LandmarkFormat = {
  ...table,
  id: 'tsv',
  label: 'Tab-separated, as for MorphoJ',
  extensions: ['.tsv', '.tab'],
  writer: wideWriter('\t'),
};

export const longCsv: LandmarkFormat = {
  ...table,
  id: 'long-csv',
  label: 'CSV, one row a landmark',
  extensions: ['.csv'],
  writer: {
    several: true,
    dims: [2, 3],
    keeps: ['missing', 'attributes', 'landmarkNames'],
    changes: renamedColumns,
    *write(study) {
      const [[first, ...columns], ...rows] = cellsOf(study);
      const labels = study.template.landmarks.map(({ name }) => csvCell(name));
      yield `${[first, 'landmark', ...axesOf(study), ...columns].join()}\n`;
      for (const [at, [name, ...cells]] of rows.entries()) {
        const end = ['', ...cells].join();
        yield labels
          .map((label, landmark) => `${name},${label},${pointText(study.specimens[at], landmark, ',')}${end}\n`)
          .join('');
      }
    },
  },
};
