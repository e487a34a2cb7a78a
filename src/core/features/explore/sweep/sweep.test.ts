import { describe, expect, test } from 'vitest';
import { sampleOf } from '../../../stats/samples/sample.ts';
import {
  phaseOf,
  suggestedWidth,
  weightedMean,
  weightOf,
  windowMeans,
  windowShares,
} from '../../../stats/sweep/window-means.ts';
import { clippedLines } from './clipping.ts';
import { readOutline } from './outline-file.ts';
import { refined, smoothSurface, smoothTrend } from './smoothing.ts';

const ages = Float64Array.of(7, 14, 21, 30, 40, 60, 90, 150, NaN);

describe('the time window', () => {
  test('a uniform window holds its end but not its start', () => {
    const window = { kind: 'uniform', position: 30, width: 16 } as const;
    expect(Array.from(ages.slice(0, 5), (age) => phaseOf(age, window)).join()).toBe(
      'before,before,inside,inside,after',
    );
    expect(phaseOf(NaN, window)).toBeUndefined();
  });

  test('rounding does not move its ends', () => {
    expect(phaseOf(0.2, { kind: 'uniform', position: 0.3, width: 0.1 })).toBe('before');
    expect(phaseOf(0.8, { kind: 'uniform', position: 0.7 + 0.1, width: 0.1 })).toBe('inside');
  });

  test('a Gaussian weight halves at half the width, on both sides', () => {
    const window = { kind: 'gaussian', position: 10, width: 4 } as const;
    expect([8, 10, 12, 14, NaN].map((time) => weightOf(time, window))).toEqual([0.5, 1, 0.5, 1 / 16, 0]);
  });

  test('the mean weighs each specimen by its share', () => {
    const { shares } = windowShares(Float64Array.of(10, 12, NaN), { kind: 'gaussian', position: 10, width: 4 });
    const [mean] = weightedMean([Float64Array.of(3), Float64Array.of(6), Float64Array.of(NaN)], shares);
    expect(mean).toBeCloseTo(4, 14);
  });

  test('a narrow Gaussian window far from every specimen gives the nearest', () => {
    const { shares } = windowShares(ages, { kind: 'gaussian', position: 130, width: 0.01 });
    expect(Array.from(shares)).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 0]);
  });

  test('an empty window holds the specimens that left it last, and says so', () => {
    const { shares, held } = windowShares(ages, { kind: 'uniform', position: 140, width: 10 });
    expect([held, shares[6]]).toEqual([true, 1]);
  });

  test('the suggested width is a round fifth of the time, or the step between a few stages', () => {
    expect([ages, Float64Array.of(1, 1, 2, 3, 3), Float64Array.of(4, 4)].map(suggestedWidth)).toEqual([30, 1, 1]);
  });
});

describe('window means', () => {
  const cells = [
    ['2024-02-27', 'a'],
    ['2024-02-28', 'b'],
    ['2024-03-01', 'a'],
    ['', 'a'],
  ];
  const sample = sampleOf(
    { aligned: [1, 2, 6, 99].map((x) => ({ dims: 2, coordinates: Float64Array.of(0, 0, x, 0, 0, 1) })) },
    {
      columns: [{ name: 'seen' }, { name: 'site' }],
      rows: cells.map((row, at) => ({ specimen: `${at + 1}`, cells: row })),
    },
  );

  test('dates are positions, a leap day counts, and a specimen without one is named', () => {
    const { windows, warnings } = windowMeans(sample, { time: 'seen', width: 3, at: ['2024-02-28', '2024-03-01'] });
    expect(windows.map(({ count, mean }) => [count, mean.coordinates[2]])).toEqual([
      [2, 1.5],
      [2, 4],
    ]);
    expect(warnings).toEqual([expect.stringContaining('"seen" is empty for 1 specimen: "4"')]);
  });

  test('an empty window gives no shape, and is named', () => {
    const { windows, warnings } = windowMeans(sample, { time: 'seen', width: 1, at: ['2024-03-01'], group: 'site' });
    expect(windows.map(({ mean }) => [mean.name, mean.coordinates[2]])).toEqual([['a seen 2024-03-01', 6]]);
    expect(warnings[1]).toBe('Left out 1 empty window: b seen 2024-03-01.');
  });

  test('bad options are refused', () => {
    expect(() => windowMeans(sample, { time: 'site' })).toThrow('must hold numbers or dates');
    expect(() => windowMeans(sample, { time: 'seen', width: 0 })).toThrow('above 0');
    expect(() => windowMeans(sample, { time: 'seen', at: ['2023-02-29'] })).toThrow('not "2023-02-29"');
    expect(() => windowMeans(sample, { time: 'seen', at: [0] })).toThrow('no window');
  });
});

describe('smoothing', () => {
  test('the surface is the kernel-weighted mean, and is absent far from the data', () => {
    const observations = [
      { x: 1, y: 12, value: 2, weight: 1 },
      { x: 2, y: 16, value: 10, weight: 0.5 },
      { x: 2, y: 16, value: NaN, weight: 1 },
    ];
    const { values } = smoothSurface(
      observations,
      [
        [0, 10],
        [10, 30],
      ],
      [1, 2],
      10,
    );
    const [first, second] = [Math.exp(-0.5 * (0.25 + 2.25)), 0.5 * Math.exp(-0.5 * (0.25 + 0.25))];
    expect(values[2 * 10 + 1]).toBeCloseTo((2 * first + 10 * second) / (first + second), 12);
    expect(values[99]).toBeNaN();
  });

  test('a refined grid keeps a slope where it was', () => {
    const fine = refined(Float64Array.of(0, 4, 40, 44), 4);
    expect(Array.from(fine)).toEqual([0, 10, 30, 40].flatMap((row) => [0, 1, 3, 4].map((column) => row + column)));
  });

  test('the trend follows a straight line to its ends', () => {
    const line = [0, 1, 2, 5, 9].map((time) => ({ time, value: 3 - 2 * time }));
    smoothTrend(line, 2, [0, 4, 9]).forEach((value, at) => expect(value).toBeCloseTo([3, -5, -15][at], 9));
  });
});

describe('outline files', () => {
  test.each([
    '1.5,2\n3,4\n\n5,6\n7,8',
    '1,5 2\r3 4\r\r5 6\r7 8',
    '\ny;x;note\n2;1,5;"on\ntwo lines"\n4;3;\n;;\n6;5;\n8;7;',
    'x,y,note\n1.5,2,a; b\n3,4,\nNaN,NaN,\n5,6,\n7,8,',
    '"x"\t"y"\n"1"\t1.5\t2\n"2"\t3\t4\n"3"\tNA\tNA\n"4"\t5\t6\n"5"\t7\t8',
    '"V1" "V2"\n"1" 1.5 2\n"2" 3 4\n"3" NA NA\n"4" 5 6\n"5" 7 8',
  ])('the table %j gives two lines', (text) =>
    expect(readOutline(text, 'map.txt').map((line) => line.flat())).toEqual([
      [1.5, 2, 3, 4],
      [5, 6, 7, 8],
    ]),
  );

  test('a table is read by its headings, and NA starts a new line', () => {
    const lines = readOutline('lat,lon\r\n1,2\r\n3,4\r\nNA,NA\r\n5,6\r\n7,8\r\n', 'map.csv');
    expect(lines).toEqual([
      [
        [2, 1],
        [4, 3],
      ],
      [
        [6, 5],
        [8, 7],
      ],
    ]);
  });

  test('GeoJSON gives its rings, and not its properties', () => {
    const ring = [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, 0],
    ];
    const feature = {
      properties: {
        box: [
          [9, 9],
          [8, 8],
        ],
      },
      geometry: { type: 'MultiPolygon', coordinates: [[ring]] },
    };
    expect(readOutline(JSON.stringify({ features: [feature] }), 'map.json')).toEqual([ring]);
  });

  test('a line that leaves the axes and comes back is cut in two at their edge', () => {
    const line = [
      [1, 1],
      [3, 1],
      [5, 1],
      [5, 3],
      [1, 3],
    ] as const;
    expect(
      clippedLines(
        [line],
        [
          [0, 4],
          [0, 4],
        ],
      ),
    ).toEqual([
      [
        [1, 1],
        [3, 1],
        [4, 1],
      ],
      [
        [4, 3],
        [1, 3],
      ],
    ]);
  });

  test('a bad row is refused with its line', () => {
    expect(() => readOutline('0 0\n1 1\n2 north\n', 'map.txt')).toThrow('map.txt, line 3: expected two numbers');
    expect(() => readOutline('', 'map.txt')).toThrow('no line');
  });
});
