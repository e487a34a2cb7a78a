// Two projects as the first release held them in memory, with every setting off its default.

const points = (...numbers) => Float64Array.from(numbers.flat());
const PATCH = { x: 1, y: 2, width: 5, height: 4 };
const PIXEL =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const KINDS = ['anova', 'allometry', 'pairwise', 'disparity', 'covariation', 'repeatability', 'asymmetry', 'classify'];

const STEPS = [
  { step: 'resize', unit: 'pixels', width: 96, height: 80 },
  { step: 'rotate', degrees: 12.5, about: 'point', x: 20, y: 30.5, canvas: 'grow', fill: '#00000000' },
  { step: 'level', first: 'p4', second: 5, canvas: 'grow', fill: PATCH },
  { step: 'crop', x: 2, y: 3, width: 90, height: 70, fill: '#101010' },
  { step: 'crop-to-landmarks', over: 'set', features: ['front', '1:3'], margin: 7, fill: '#202020' },
  { step: 'pad', top: 1, right: 2, bottom: 3, left: 4, fill: '#303030' },
  { step: 'fit', width: 100, height: 120, mode: 'cover', relative: true, fill: '#404040' },
  { step: 'mirror', flip: 'vertical', relabel: false },
  {
    step: 'align',
    method: 'two-point',
    first: 3,
    second: 'p1',
    features: ['front'],
    to: 'coordinates',
    reference: 'b',
    coordinates: [
      [40, 50],
      [80, 50],
    ],
    width: 120,
    height: 140,
    fill: '#505050',
  },
  {
    step: 'mask',
    shape: 'polygon',
    features: ['front'],
    smooth: false,
    box: PATCH,
    polygon: [
      [1, 1],
      [60, 2],
      [30, 70],
    ],
    reverse: true,
    expand: 9,
    feather: 2,
    fill: '#606060',
  },
  { step: 'greyscale' },
  { step: 'blur', radius: 1.5 },
  { step: 'sharpen', radius: 3, amount: 0.5 },
  { step: 'negate' },
  { step: 'subset', features: ['3'], keep: false },
  { step: 'marks', points: false, numbers: true, lines: false, size: 4, colour: '#112233', lineColour: '#445566' },
  { step: 'label', text: '{group} ♀', place: 'top left', size: 12, colour: '#778899' },
];

function settingsOf({ dims, specimens, template }) {
  const [first, second, third] = specimens.map(({ name }) => name);
  const landmarks = template.landmarks.map(({ name }) => name);
  const coordinates = Array.from(specimens[0].coordinates, (value) => value + 0.25);
  const shape = { landmarks, coordinates };
  const style = (mark, size) => ({ mark, size, opacity: 0.8, colour: `#a0b0c${size}` });
  const analysis = (kind, at) => ({
    id: at + 2,
    kind,
    model: 'logSize + group',
    group: 'group',
    subgroup: 'site',
    on: 'age',
    logarithm: true,
    within: 'individual',
    individual: 'individual',
    side: 'side',
    average: 'individual',
    sizeCorrected: true,
    permutations: 99 + at,
    seed: 7 + at,
    covariation: 'cca',
    shrinkage: 0.4,
    first: ['p1', 'p2', 'p3'],
    against: at < KINDS.length ? 'file' : 'landmarks',
    attributes: ['age', 'site'],
    standardise: false,
    second: ['p3', 'p4', 'p5'],
    other: {
      file: 'jaws.tps',
      dims: at < KINDS.length ? 2 : 3,
      specimens: [{ name: first, coordinates: [0, 1, 2, 3, 5, 8] }],
    },
    classifier: 'neighbours',
    components: 2,
    neighbours: 3,
    folds: 4,
    balanced: at < KINDS.length,
  });
  const key = (time) => ({
    time,
    orientation: [0, 0.6, 0, 0.8],
    target: [0.1, -0.2, time],
    scale: [1, 2, 0.5],
    zoom: 1 + time,
    fieldOfView: 20 + time,
  });
  const warp = (name, shapes) => ({
    name,
    shapes,
    surface: first,
    steps: 12,
    palindrome: false,
    easing: 'out',
    exaggeration: 2.5,
    centred: true,
    fit: 'rigid',
  });
  return {
    alignment: {
      scale: false,
      reflect: true,
      tangent: true,
      use: ['p1', 'p2', 'p3', 'p4'],
      leaveOut: ['p5'],
      orientation: 'landmarks',
      orientBy: ['p1', 'p2', 'p3'].slice(0, dims),
      asymmetry: true,
      symmetric: true,
      missing: 'estimate',
      nearest: 2,
      mirror: true,
      accepted: [{ specimen: second, kind: 'swapped', landmarks: ['p1', 'p2'] }],
    },
    sliding: {
      applied: true,
      target:
        dims === 3
          ? { kind: 'shape', name: 'kept mean', landmarks, coordinates: [null, null, null, ...coordinates.slice(3)] }
          : { kind: 'specimen', name: first },
      method: 'procrustes',
      onMeshes: false,
      symmetric: true,
      step: 0.25,
      iterations: 7,
      tolerance: 0.001,
      growthCheck: false,
      recursive: false,
      initialFit: false,
      scaledMean: true,
      projectFixed: false,
      holdOnCurves: true,
      keepSide: true,
      smoothNormals: true,
      ignore: ['p3'],
      use: ['p1', 'p2', 'p4'],
      weights: [{ landmarks: ['p4', 'p5'], weight: 0.5 }],
    },
    exploration: {
      ordination: {
        method: 'discriminant',
        group: 'group',
        components: 2,
        sizeCorrected: true,
        average: 'individual',
        between: 2,
        within: 0.5,
      },
      neighbours: { nearest: true, count: 2, graph: false, clusters: true, radius: 0.05, minimum: 3, components: 4 },
      morphospace: {
        heldOut: false,
        showExcluded: true,
        visitors: [{ name: 'fossil', ...shape }],
        dims: 3,
        axes: [2, 0, 1],
        colour: 'site',
        outline: 'ellipse',
        labels: true,
      },
      shapeView: { surface: first, landmarks: false, arrows: true, grid: dims === 3, magnify: 3 },
      sweep: {
        time: 'age',
        x: 'size',
        y: 2,
        view: 'box',
        window: 'gaussian',
        width: 1.5,
        keepPast: false,
        showFuture: false,
        before: style('square', 3),
        inside: style('cross', 6),
        after: style('dot', 4),
        response: 'site',
        breaks: [1.5, 2.5],
        panels: 'group',
        meanOf: 'A',
        sameScale: dims === 2,
        fitBackdrop: false,
        smooth: true,
        reach: 0.3,
        seconds: 5,
        outline: {
          name: 'coast.csv',
          lines: [
            [
              [0, 1],
              [2, 3],
            ],
          ],
        },
        image: { name: 'map.png', url: PIXEL, x: [-1, 4], y: [2, 9] },
      },
    },
    statistics: { analyses: [...KINDS, ...KINDS].map(analysis) },
    recording: {
      warps: [
        warp('growth', [{ kind: 'specimen', name: first }, { kind: 'mean' }, { kind: 'specimen', name: second }]),
        warp('along PC1', [{ kind: 'computed', name: 'PC1 +2', ...shape }, { kind: 'mean' }]),
      ],
      current: 1,
      camera: {
        keys: [0.5, 2, 3.25].map(key),
        method: 'linear',
        extrapolate: 'cycle',
        spin: true,
        spinAxis: 'z',
        turnsPerMinute: -4,
      },
      look: {
        surface: false,
        landmarks: false,
        links: false,
        ends: true,
        heatMap: true,
        grid: true,
        gridAxis: 'y',
        gridPosition: 0.3,
        surfaceColour: '#c0ffee',
        landmarkColour: '#123456',
        linkColour: '#234567',
        startColour: '#345678',
        endColour: '#456789',
        landmarkRadius: 0.7,
        lineWidth: 3.5,
        legend: false,
        scaleBar: true,
      },
      output: {
        format: 'gif',
        width: 640,
        height: 480,
        frameRate: 12.5,
        duration: 6,
        startTime: 1,
        background: '#000022',
        transparent: true,
        caption: 'Crâne "A"',
        prefix: 'skull',
        firstNumber: 10,
      },
      still: { panels: 'keys', steps: 3, columns: 2, labels: false, width: 1000, height: 800 },
    },
    preparation: {
      steps: STEPS.map((step) => ({ ...step, off: dims === 3 })),
      figure: { columns: 2, gap: 5, colour: '#eeeeee80' },
      output: { format: 'webp', quality: 70, landmarks: 'ljson' },
      combination: {
        kind: 'hybrid',
        prepared: false,
        chain: [[first], [second, third]],
        averaged: [first, third],
        from: [first],
        to: [second],
        near: [third],
        far: [first],
        component: 2,
        morph: { shape: 0.1, colour: 0.2 },
        transform: { shape: 0.3, colour: 0.4 },
        symmetrise: { shape: 0.6, colour: 0.7 },
        deviations: -1.5,
        alignMorph: true,
        alignAverage: false,
        method: 'spline',
        background: 'first',
        edge: 'seamless',
        region: ['front'],
        emphasis: 'far',
        matchShape: true,
        grey: true,
        frames: 9,
      },
    },
  };
}

/** `read` has at least three specimens and five landmarks; `surface` goes to its first specimen. */
export function projectOf(name, read, template, surface) {
  const { dims } = read;
  const [first, second, third, ...rest] = read.specimens;
  const handles = (count) => points(Array.from(first.coordinates.subarray(0, count * dims)));
  const study = {
    dims,
    space: dims === 3 ? { axes: 'LPS', unit: 'mm' } : { unit: 'cm', yAxis: 'down', firstPixel: 1 },
    template: {
      ...template,
      landmarks: template.landmarks.with(0, { ...template.landmarks[0], description: 'The tip, seen from above' }),
      links: [
        [0, 2],
        [1, 2],
      ],
      groups: [{ name: 'front', landmarks: [0, 1, 2] }],
      measurements: [
        { name: 'width', landmarks: [0, 1] },
        { name: 'apex', landmarks: [0, 2, 1] },
      ],
    },
    table: {
      columns: [
        { name: 'group' },
        { name: 'site', factor: true },
        { name: 'age', factor: false },
        { name: 'individual' },
        { name: 'side' },
      ],
      rows: read.specimens.map(({ name }, at) => ({
        specimen: name,
        cells: ['AB'[at % 2], `${at + 1}`, at === 1 ? '' : `${at}.5`, `i${at >> 1}`, 'LR'[at % 2]],
      })),
    },
    specimens: [
      {
        ...first,
        surface,
        surfaceName: surface.file.name,
        scale: dims === 2 ? 0.125 : undefined,
        locked: [0, 3],
        estimated: [1, 4],
        drawn: [
          { curve: dims === 3 ? 1 : undefined, handles: handles(3), closed: false },
          { handles: handles(4), closed: true },
        ],
      },
      {
        ...second,
        coordinates: second.coordinates.map((value, at) => (at >= 2 * dims && at < 4 * dims ? NaN : value / 3)),
        skipped: [2],
        locked: [2],
      },
      { ...third, excluded: true, surfaceName: 'never found.ply' },
      ...rest,
    ],
  };
  return { name, study, ...settingsOf(study) };
}

export const PREFERENCES = {
  theme: 'dark',
  surface: 'wireframe',
  labels: 'names',
  landmarkSize: 1.75,
  lines: false,
  suggestions: false,
  inset: false,
  follow: true,
};
