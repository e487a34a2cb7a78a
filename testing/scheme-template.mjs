import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the template of a study from make-study.mjs into its folder, and gives the file's path. */
export function writeTemplate(folder, scheme = JSON.parse(readFileSync(join(folder, 'scheme.json'), 'utf8'))) {
  const { landmarks, curves, surface, pairs } = scheme;
  const [onCurves, onSurface] = [new Set(curves.flatMap((curve) => curve.slice(1, -1))), new Set(surface)];
  const kindOf = (number) => (onCurves.has(number) ? 'curve' : onSurface.has(number) ? 'surface' : 'fixed');
  const template = {
    format: 'morphoscope-template',
    version: 1,
    landmarks: Array.from({ length: landmarks }, (_, at) => ({ name: `${at + 1}`, kind: kindOf(at + 1) })),
    curves: curves.map((list, at) => ({ name: `Curve ${at + 1}`, landmarks: list })),
    pairs,
  };
  const path = join(folder, 'template.json');
  writeFileSync(path, JSON.stringify(template));
  return path;
}
