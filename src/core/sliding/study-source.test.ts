import { expect, test } from 'vitest';
import { domes } from '../../../testing/sliding-studies.ts';
import { landmarkCount, pointOf, withPoints } from '../model/configuration.ts';
import { slidingSchema } from '../model/sections/sliding.ts';
import { blankSpecimen, emptyStudy } from '../model/study.ts';
import { plainTemplate } from '../model/template.ts';
import { slide } from './on-this-thread.ts';
import { givenTarget, slidingSourceOf, storedShape, withSlidPoints } from './study-source.ts';

const { shapes, surface } = domes();
const plain = plainTemplate(landmarkCount(shapes[0]));
const landmarks = plain.landmarks.map(({ name }, at) => ({ name, kind: surface.includes(at) ? 'surface' : 'fixed' }));
const study = { ...emptyStudy, template: { ...plain, landmarks }, specimens: shapes };
const settings = slidingSchema.parse({});

test('blank and excluded specimens take no part, and the others get their own slid points', async () => {
  const blank = blankSpecimen('scan', 3, landmarks.length);
  const specimens = [
    blank,
    shapes[0],
    { ...shapes[1], excluded: true },
    withPoints(shapes[2], [[20, null]]),
    shapes[3],
  ];
  const source = slidingSourceOf({ ...study, specimens }, settings);
  expect(source.shapes.map(({ name }) => name)).toEqual(['dome 1', 'dome 3', 'dome 4']);
  const { slid } = await slide(source.shapes, source.options);
  expect(withSlidPoints({ ...study, specimens }, slid)).toEqual([
    blank,
    slid[0],
    { ...slid[1], estimated: [20] },
    slid[2],
  ]);
});

test('a stored target follows its landmarks by name when the template is reordered', () => {
  const target = JSON.parse(JSON.stringify(storedShape('kept', shapes[0], study.template)));
  const reordered = { ...study, template: { ...plain, landmarks: landmarks.toReversed() } };
  const shape = givenTarget(slidingSourceOf(reordered, slidingSchema.parse({ target })));
  expect(pointOf(shape, landmarks.length - 1)).toEqual(pointOf(shapes[0], 0));
});
