import { describe, expect, test } from 'vitest';
import {
  expectNear,
  expectSameP,
  meanOf,
  noiseSample,
  reference,
  referenceSample,
  sequence,
} from '../../../../testing/samples.ts';
import { seededRandom } from '../../model/random.ts';
import { significanceOf } from '../resampling/permutation-test.ts';
import { anova } from './anova.ts';
import { parseFormula, termName } from './formula.ts';

const sample = referenceSample();

test.each(Object.keys(reference.anova))('the model %s has the table that RRPP gives', (model) => {
  const want = reference.anova[model];
  const { terms, residual, total } = anova(sample, { model, permutations: 4999 });
  expect(terms.map(({ name }) => name)).toEqual(want.name.slice(0, -2));
  expect([...terms, residual, total].map(({ df }) => df)).toEqual(want.df);
  expectNear(
    [...terms, residual, total].map(({ ss }) => ss),
    want.ss,
  );
  expectNear(
    terms.map(({ f }) => f),
    want.f.slice(0, -2),
  );
  terms.forEach(({ p, z }, at) => {
    expectSameP(p, want.p[at]);
    expect(Math.abs(z - want.z[at])).toBeLessThan(0.08 + 0.015 * z * z);
  });
});

test('the effect size of a given distribution is that of RRPP', () => {
  for (const { values, z } of reference.effectSizes)
    expect(significanceOf(Float64Array.from(values)).z).toBeCloseTo(z, 3);
});

test('permuting within individuals tests a within-individual term as RRPP does', () => {
  const [animal, age] = anova(sample, { model: 'animal + age', within: 'animal', permutations: 4999 }).terms;
  expect([animal.permuted, age.permuted]).toEqual(['freely', 'within']);
  expectSameP(age.p, reference.within.p[1]);
  expect(Math.abs(age.z - reference.within.z[1])).toBeLessThan(0.2);
});

test('differences among individuals do not pass for an effect of their sex', () => {
  const columns = { rat: sequence(48, (at) => `r${at >> 2}`), sex: sequence(48, (at) => 'fm'[(at >> 2) % 2]) };
  const rejected = (within) =>
    meanOf(
      sequence(40, (seed) => {
        const random = seededRandom(100 + seed);
        const own = sequence(12, () => sequence(6, () => 2 * random.normal()));
        const rats = noiseSample({
          specimens: 48,
          variables: 6,
          seed,
          columns,
          signal: (row, at) => own[row >> 2][at],
        });
        return Number(anova(rats, { model: 'sex', within, permutations: 99 }).terms[0].p <= 0.05);
      }),
    );
  expect(rejected('rat')).toBeLessThan(0.16);
  expect(rejected(undefined)).toBeGreaterThan(0.5);
});

test('the specimen space and the variable space give the same permutations', () => {
  const narrow = noiseSample({
    specimens: 30,
    variables: 4,
    columns: { x: sequence(30, Math.sin), g: sequence(30, (at) => 'ab'[at % 2]) },
  });
  const shapes = narrow.shapes.map((shape) => ({
    ...shape,
    coordinates: Float64Array.from([...shape.coordinates, ...new Float64Array(200)]),
  }));
  const [a, b] = [narrow, { ...narrow, shapes }].map(
    (each) => anova(each, { model: 'x * g', permutations: 199 }).terms,
  );
  expect(a.map(({ p }) => p)).toEqual(b.map(({ p }) => p));
  expectNear(
    a.map(({ z }) => z),
    b.map(({ z }) => z),
    1e-5,
  );
});

test('the seed settles the permutations, and none gives no p-value', () => {
  const run = (options) => anova(sample, { model: 'logSize', permutations: 99, ...options }).terms[0];
  expect(run({ seed: 4 })).toEqual(run({ seed: 4 }));
  expect(run({ seed: 4 }).z).not.toBe(run({ seed: 5 }).z);
  expect(run({ permutations: 0 }).p).toBeNaN();
});

test('a covariate far from zero keeps its digits', () => {
  const shifted = referenceSample({ year: reference.table.age.map((age) => age + 1e6) });
  expectNear(
    anova(shifted, { model: 'year * group', permutations: 0 }).terms.map(({ ss }) => ss),
    reference.anova['age * group'].ss.slice(0, 3),
  );
});

test('formulas expand as in R', () => {
  const names = (text) => parseFormula(text).map(termName).join(' ');
  expect(names('shape ~ a * b * c')).toBe('a b c a:b a:c b:c a:b:c');
  expect(names('(a + b):c + log(d) + `x+y`')).toBe('log(d) x+y a:c b:c');
  expect(names('a / b + b:a')).toBe('a a:b');
  for (const bad of ['', 'a +', '(a', 'sqrt(a)']) expect(() => parseFormula(bad)).toThrow(/the model/);
});

describe('a fault in the table or the model is named', () => {
  const run = (model, more) => anova(referenceSample(more), { model, permutations: 0 });
  const changed = (column, at, cell) => reference.table[column].map((own, row) => (row === at ? cell : own));

  test('a specimen without a row', () => {
    const table = { ...sample.table, rows: sample.table.rows.filter(({ specimen }) => specimen !== 's7') };
    expect(() => anova({ ...sample, table }, { model: 'sex' })).toThrow(/no row for 1 specimen: "s7"/);
  });
  test('an empty cell', () =>
    expect(() => run('age', { age: changed('age', 4, '') })).toThrow(/"age" is empty for 1 specimen: "s5"/));
  test('an unknown column', () => expect(() => run('weight')).toThrow(/no attribute "weight"/));
  test('a group of one', () =>
    expect(run('group', { group: changed('group', 2, 'z') }).warnings[0]).toMatch(/"z" \(s3\)/));
  test('a typing slip among numbers', () =>
    expect(run('n', { n: sequence(48, (at) => (at === 9 ? '1O' : at % 5)) }).warnings[0]).toMatch(/"1O" for s10/));
  test('collinear terms', () =>
    expect(() => run('age + sex + months', { months: reference.table.age.map((age) => 12 * age) })).toThrow(
      /"months" is collinear with "age",/,
    ));
  test('a combination without specimens', () => {
    const { warnings, terms } = run('group * sex', {
      sex: reference.table.sex.map((sex, at) => (at < 12 ? 'f' : sex)),
    });
    expect(warnings[0]).toMatch(/p × m/);
    expect(terms[2].df).toBe(1);
  });
  test('a model with no residual', () =>
    expect(() => run('id', { id: sequence(48, (at) => `i${at}`) })).toThrow(/no residual/));
  test('sizes that were scaled away', () =>
    expect(() => anova({ ...sample, sizes: sample.sizes.map(() => 1) }, { model: 'logSize' })).toThrow(
      /centroid size 1/,
    ));
  test('numeric codes, until they are made a factor', () => {
    const code = reference.table.group.map((group) => 'pqr'.indexOf(group) + 1);
    expect(run('code', { code }).warnings[0]).toMatch(/factor\(code\)/);
    expect(run('factor(code)', { code }).terms[0].ss).toBeCloseTo(run('group').terms[0].ss, 14);
  });
});
