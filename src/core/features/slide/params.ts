import { COUNT, param } from '../../params/param.ts';

const ON_MESHES = { field: 'more', when: { onMeshes: [true] }, lenient: true } as const;

/** `SlideOptions` has the same names. */
export const slidingParams = {
  method: param.choice(
    {
      bending: { label: 'Bending', help: 'Least bending energy from the target: smooth, and the usual choice' },
      procrustes: { label: 'Procrustes', help: 'Least Procrustes distance to the target: each point on its own' },
    },
    { label: 'Minimise', help: 'What the semilandmarks minimise', flag: '--method <name>', segmented: true },
  ),
  onMeshes: param.switch(true, {
    label: 'Keep on the meshes',
    help: "Project the points back onto each specimen's mesh after every round",
  }),
  projectFixed: param.switch(true, {
    label: 'Project fixed landmarks too',
    help: 'Fixed landmarks move to the nearest point of the mesh, as in Morpho, or else stay exactly as digitised',
    flag: '--no-project-fixed',
    ...ON_MESHES,
    field: undefined,
  }),
  holdOnCurves: param.switch(false, {
    label: 'Hold on the curves',
    help: 'Keep curve points on the line that was drawn or digitised, and in order',
    flag: '--hold-on-curves',
  }),
  symmetric: param.switch(false, {
    label: 'Symmetric target',
    help: "Average the target with its mirror image, by the template's left-right pairs",
    flag: '--symmetric',
  }),
  iterations: param.number(100, {
    ...COUNT,
    label: 'Most rounds',
    help: 'The most rounds',
    flag: '--iterations <n>',
    field: 'more',
  }),
  tolerance: param.optionalNumber({
    empty: '1e-5',
    min: 0,
    step: 1e-6,
    label: 'Tolerance',
    help: 'Stop when a round changes the mean by less than this squared Procrustes distance, as Morpho does. Without one, Procrustes sliding also waits for the points to arrive.',
    flag: '--tolerance <x>',
    field: 'more',
  }),
  step: param.optionalNumber({
    min: 0,
    max: 1,
    step: 0.1,
    label: 'Step size',
    help: 'The share of the way to the minimum that a round goes',
    flag: '--step <x>',
    empty: '1; Procrustes 0.5',
    field: 'more',
  }),
  ignore: param.landmarks({
    label: 'Ignore',
    help: 'Landmarks that take no part, and stay as digitised',
    flag: '--ignore <list>',
    empty: 'None',
    field: 'more',
  }),
  use: param.landmarks({
    label: 'Fit on',
    help: 'The landmarks by which a specimen is fitted to the target',
    flag: '--use <list>',
    empty: 'All',
    when: { method: ['procrustes'] },
    field: 'more',
  }),
  growthCheck: param.switch(true, {
    label: 'Stop when the change grows',
    help: 'A round that changes more than the one before is dropped, and the last good one kept',
    flag: '--no-growth-check',
    field: 'more',
  }),
  recursive: param.switch(true, {
    label: 'Go on from the last round',
    help: 'Otherwise every round starts from the digitised points',
    flag: '--no-recursive',
    field: 'more',
  }),
  initialFit: param.switch(true, {
    label: 'Start from the Procrustes mean',
    help: 'Otherwise the first round slides toward the mean of the first two specimens',
    flag: '--no-initial-fit',
    field: 'more',
  }),
  scaledMean: param.switch(false, {
    label: 'Scale specimens for the mean',
    help: 'Bring the specimens to one size before taking their mean. Morpho keeps size.',
    flag: '--scaled-mean',
    field: 'more',
  }),
  smoothNormals: param.switch(false, {
    label: 'Smooth the normals',
    help: 'Take tangent planes from normals averaged over nearby vertices, for noisy scans',
    flag: '--smooth-normals',
    ...ON_MESHES,
  }),
  keepSide: param.switch(false, {
    label: 'Keep to the same side',
    help: 'Project only onto surface that faces as before, so that no point passes through thin bone',
    flag: '--keep-side',
    ...ON_MESHES,
  }),
};

/** Of no use against a given shape. */
export const MEAN_ONLY = ['initialFit', 'scaledMean'] as const;
