import type { Study } from '../../model/study.ts';
import type { LandmarkFormat, LandmarkWriter } from '../landmark-format.ts';
import { pointLines } from '../text/points.ts';
import { NTS_HEADER, readNts } from './nts-reader.ts';

/** 9999, or a longer run of nines if a real coordinate has that value. */
function missingCode({ specimens }: Study): number {
  let code = 9999;
  while (specimens.some(({ coordinates }) => coordinates.includes(code))) code = code * 10 + 9;
  return code;
}

const writer: Omit<LandmarkWriter, 'write'> = {
  several: true,
  dims: [2, 3],
  keeps: ['missing'],
  // Other programs split names at spaces, and take a line that starts with a quote for a comment.
  specimenName: (name) => name.replace(/[\s\p{Cc};]+/gu, '_').replace(/^['",]|,$/g, '_'),
};

const columnsOf = ({ template, dims }: Study) => template.landmarks.length * dims;

export const dta: LandmarkFormat = {
  id: 'dta',
  label: 'Landmark Editor DTA',
  extensions: ['.dta'],
  recognises(head) {
    const [first = '', second = ''] = head.split('\n').filter((line) => !/^\s*(['"]|$)/.test(line));
    // Without a flag or Dim, a header looks like a row of a table of whole numbers.
    return [first, second].some((line) => NTS_HEADER.test(line.trim()) && /\d[LBE]\s|dim\s*=/i.test(line));
  },
  read: readNts,
  writer: {
    ...writer,
    *write(study) {
      const { specimens, dims } = study;
      const code = missingCode(study);
      yield `'Written by morphoscope\n1 ${specimens.length}L ${columnsOf(study)} 1 ${code} Dim=${dims}\n\n`;
      for (const { name } of specimens) yield `${name}\n`;
      for (const specimen of specimens) yield `\n${pointLines(specimen, `${code}`)}`;
    },
  },
};

export const nts: LandmarkFormat = {
  id: 'nts',
  label: 'NTSYS',
  extensions: ['.nts'],
  read: readNts,
  writer: {
    ...writer,
    *write(study) {
      const { specimens, dims } = study;
      const code = missingCode(study);
      const missing =
        code !== 9999 || specimens.some(({ coordinates }) => coordinates.includes(NaN)) ? `1 ${code}` : '0';
      yield `"Written by morphoscope\n1 ${specimens.length}L ${columnsOf(study)} ${missing} dim=${dims}\n`;
      for (const { name } of specimens) yield `${name}\n`;
      for (const specimen of specimens) yield pointLines(specimen, `${code}`);
    },
  },
};
