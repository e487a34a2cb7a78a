import type { Specimen, Study } from '../../model/study.ts';
import { cellsOf } from '../../model/table.ts';
import { onOneLine, type LandmarkFormat } from '../landmark-format.ts';
import { pointLines } from '../text/points.ts';
import { curveBlocks, lostCurves } from './curves.ts';
import { readTps } from './tps-reader.ts';

/** TPS puts open curves after the fixed points, so only those at the template's end keep their numbers. */
function trailingCurves({ template }: Study) {
  let start = template.landmarks.length;
  const blocks = curveBlocks(template).reverse();
  return blocks.filter((block) => !block.closed && block.end === start && (start = block.start) >= 0).reverse();
}

/** The shortest pixel position that gives the coordinate back when multiplied by the scale. */
export function inPixels(values: Float64Array, scale = 1): Float64Array {
  if (scale === 1) return values;
  return values.map((value) => {
    const pixel = value / scale;
    const near = [Number(pixel.toPrecision(12)), pixel, pixel * (1 + Number.EPSILON), pixel * (1 - Number.EPSILON)];
    return near.find((candidate) => candidate * scale === value) ?? pixel;
  });
}

const hasNegative = ({ specimens }: Study) =>
  specimens.some(({ coordinates, drawn = [] }) =>
    [coordinates, ...drawn.map(({ handles }) => handles)].some((values) => values.some((value) => value < 0)),
  );
const hasMissing = ({ specimens }: Study) => specimens.some(({ coordinates }) => coordinates.includes(NaN));
const looseLines = ({ drawn = [] }: Specimen) => drawn.filter(({ curve }) => curve === undefined);
const asVariable = (text: string) => onOneLine(text).replace(/[=,]/g, '_');

/** A reader takes (-1, -1) for a skipped point unless some other coordinate is negative. */
function looksSkipped({ specimens, dims }: Study): boolean {
  const points = specimens.flatMap(({ coordinates, scale }) =>
    coordinates.some((value) => value < 0) ? [inPixels(coordinates, scale)] : [],
  );
  const isSkipped = (values: Float64Array, at: number) =>
    values.subarray(at - (at % dims), at - (at % dims) + dims).every((value) => value === -1);
  return (
    points.length > 0 && points.every((values) => values.every((value, at) => !(value < 0) || isSkipped(values, at)))
  );
}

export const tps: LandmarkFormat = {
  id: 'tps',
  label: 'TPS',
  extensions: ['.tps'],
  recognises: (head) => /^[ \t]*LM3?[ \t]*=[ \t]*\d+\b(?![^\n,;\t]*([,;\t][^\n,;\t]+){3})/im.test(head),
  read: readTps,
  writer: {
    several: true,
    dims: [2, 3],
    keeps: ['missing', 'curves', 'scale', 'attributes', 'drawn'],
    yAxis: 'up',
    specimenName: onOneLine,
    changes: (study) => [
      ...lostCurves(study.template, trailingCurves(study).length),
      ...(hasMissing(study) && hasNegative(study)
        ? ['Missing points are written as NA, because -1 could be a real coordinate here.']
        : []),
      ...(looksSkipped(study)
        ? ['A real point lies at -1 on every axis, which readers of TPS take for a missing one.']
        : []),
      ...(study.table.rows.some(({ cells }) => cells.some((cell) => asVariable(cell) !== cell))
        ? ['Commas and equals signs in attributes are written as _.']
        : []),
    ],
    *write(study) {
      const { dims, specimens, template, table } = study;
      const missing = hasNegative(study) ? 'NA' : '-1';
      const curves = trailingCurves(study);
      const fixed = curves.at(0)?.start ?? template.landmarks.length;
      const names = specimens.map(({ name }) => name);
      const variables = table.columns.map(({ name }) =>
        cellsOf(table, name, names).map((cell) => `${asVariable(name)}=${asVariable(cell) || 'NA'}`),
      );
      for (const [at, specimen] of specimens.entries()) {
        const { name, coordinates, scale, surface } = specimen;
        const rows = (values: Float64Array) => pointLines({ dims, coordinates: inPixels(values, scale) }, missing);
        const blocks = [
          ...curves.map(({ start, end }) => coordinates.subarray(start * dims, end * dims)),
          ...(curves.length === 0 ? looseLines(specimen).map(({ handles }) => handles) : []),
        ];
        yield `${dims === 3 ? 'LM3' : 'LM'}=${fixed}\n${rows(coordinates.subarray(0, fixed * dims))}`;
        if (blocks.length > 0) yield `CURVES=${blocks.length}\n`;
        for (const block of blocks) yield `POINTS=${block.length / dims}\n${rows(block)}`;
        const image = dims === 2 ? (specimen.surfaceName ?? surface?.file.name) : undefined;
        if (image) yield `IMAGE=${onOneLine(image)}\n`;
        yield `ID=${name}\n`;
        if (variables.length > 0) yield `VARIABLES=${variables.map((cells) => cells[at]).join(',')}\n`;
        if (scale !== undefined) yield `SCALE=${scale}\n`;
      }
    },
  },
};
