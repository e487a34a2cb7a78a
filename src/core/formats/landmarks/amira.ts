import type { LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { Lines, pointLines, PointRows } from '../text/lines.ts';
import { fieldsOf, isNumber } from '../text/numbers.ts';

export const amira: LandmarkFormat = {
  id: 'amira',
  label: 'Amira landmarkAscii',
  extensions: ['.landmarkascii'],
  recognises: (head) => /^#\s*(Amira|Hyper|Avizo)/i.test(head) && /define\s+Markers|nMarkers/i.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress });
    const sets = new Map<string, Float64Array | undefined>();
    let [count, inSet] = [0, false];
    for (let line; (line = await lines.next()) !== undefined;) {
      if (/^#\s*(Amira|Hyper|Avizo).*BINARY/i.test(line))
        lines.fail('this file is binary. Save it from Amira as landmarkAscii.');
      if (inSet && fieldsOf(line).every(isNumber))
        lines.fail(`there are more than the ${count} points that the header promises.`);
      count = Number(/^(?:define\s+|n)Markers\s+(\d+)/i.exec(line)?.[1] ?? count);
      checkLimit('landmarks', count, lines.place);
      const declared = /^Markers\s*\{\s*(?:float|double)\s*\[3\]\s*Coordinates\d*\s*\}[\s=]*(@\d+)/i.exec(line)?.[1];
      if (declared) sets.set(declared, undefined);
      inSet = sets.has(line);
      if (inSet) sets.set(line, await new PointRows(lines, 3).read(count, `set ${line}`, /^@/));
    }
    if (count === 0 || sets.size === 0) lines.fail('it defines no markers with coordinates.');
    const specimens = Array.from(sets, ([mark, coordinates]) => ({
      name: '',
      dims: 3 as const,
      coordinates: coordinates ?? lines.fail(`the file ends before the data of ${mark}.`),
    }));
    return { dims: 3, specimens, ninesAreMissing: true };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: [],
    *write({ template, specimens: [specimen] }) {
      yield `# AmiraMesh 3D ASCII 2.0\n\ndefine Markers ${template.landmarks.length}\n\n`;
      yield 'Parameters {\n    NumSets 1,\n    ContentType "LandmarkSet"\n}\n\nMarkers { float[3] Coordinates } @1\n\n';
      yield `# Data section follows\n@1\n${pointLines(specimen)}\n`;
    },
  },
};
