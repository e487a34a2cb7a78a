import { ANY_POSITIVE, param, valuesOf, type Choices, type Param, type Values } from '../../params/param.ts';
import type { Outline } from '../../plots/outlines.ts';
import type { Adjustments } from '../../stats/samples/adjusted-sample.ts';
import { cluster, neighbours } from '../statistics/analyses/neighbours.ts';
import { ordinate, ORDINATIONS } from '../statistics/analyses/ordination.ts';

const { method, group, components, between, within, average, sizeCorrected } = ordinate.params;

/** Of `pca` or of `ordinate`, as the method says. */
export const ordinationParams = {
  method: param.choice(ORDINATIONS, { label: method.label, help: method.help }),
  group: { ...group, when: { method: ['between-group', 'canonical', 'discriminant'] } } as Param<string | undefined>,
  components: { ...components, when: { method: ['canonical'] } },
  between,
  within,
  sizeCorrected,
  average,
};

export type OrdinationSettings = Values<typeof ordinationParams>;

export const PLAIN_PCA: OrdinationSettings = valuesOf(ordinationParams);

export const isAdjusted = (settings: Adjustments): boolean => Boolean(settings.sizeCorrected || settings.average);
export const isPlain = (settings: OrdinationSettings): boolean => settings.method === 'pca' && !isAdjusted(settings);

const CLUSTERING = { when: { clusters: [true] } };

/** Of `neighbours` and of `cluster`, each with a switch. */
export const neighbourParams = {
  nearest: param.switch(false, { label: 'Nearest shapes', help: 'By the distance between aligned shapes' }),
  count: { ...neighbours.params.count, initial: 3, when: { nearest: [true] } },
  graph: param.switch(true, {
    label: 'Draw the graph',
    help: 'Join each specimen to its nearest shapes',
    when: { nearest: [true] },
  }),
  clusters: param.switch(false, {
    label: 'Density clusters',
    help: 'DBSCAN: groups of shapes that lie close together',
  }),
  radius: { ...cluster.params.radius, ...CLUSTERING },
  minimum: { ...cluster.params.minimum, ...CLUSTERING },
  components: neighbours.params.components,
};

export const OUTLINE_CHOICES: Choices<Outline> = {
  none: 'None',
  hull: 'Convex hulls',
  ellipse: '95% data ellipses',
  confidence: '95% ellipses of means',
};

export const morphospaceParams = {
  /** Counts for axes that are fitted to groups. */
  heldOut: param.switch(true, {
    label: 'Cross-validated scores',
    help: 'Plot each specimen where axes that were fitted without it put it',
  }),
  showExcluded: param.switch(false, {
    label: 'Project the excluded specimens',
    help: 'Place them in the space, without letting them shape it',
  }),
  /** An empty text for none. Unset, it is the first attribute that has a few groups. */
  colour: param.column({ label: 'Colour by', help: 'Any attribute of the table, or centroid size', empty: 'Nothing' }),
  outline: param.choice(OUTLINE_CHOICES, { label: 'Outlines', help: 'Around each group', initial: 'hull' }),
  labels: param.switch(false, { label: 'Names', help: "Write each specimen's name in the plot" }),
};

export const shapeViewParams = {
  /** An empty text for none. Unset, it is the one nearest the mean. */
  surface: param.specimen({
    label: 'Surface',
    help: 'The scan or photo that is warped. Those nearest the mean shape come first.',
    empty: 'None',
  }),
  magnify: param.number(1, {
    label: 'Magnify',
    help: 'Multiplies the difference from the mean, in the picture alone',
    unit: '×',
    min: 0.1,
    max: 100,
    ...ANY_POSITIVE,
  }),
  landmarks: param.switch(true, { label: 'Landmarks', help: 'Show the landmarks on the surface' }),
  arrows: param.switch(false, { label: 'Arrows', help: 'From the mean shape to this one' }),
  /** Unset, it shows in 2D while there is no photo. */
  grid: param.optionalSwitch({ label: 'Grid', help: 'A thin-plate-spline deformation grid, square on the mean shape' }),
};

export const sweepParams = {
  /** Unset, it is a likely attribute. */
  time: param.column({ label: 'Time', help: 'Any attribute of numbers or dates' }),
  window: param.choice(
    {
      uniform: { label: 'Uniform', help: 'Holds the times from one width before its position up to the position' },
      gaussian: { label: 'Gaussian', help: 'Weighs each specimen by its distance in time from the position' },
    },
    { label: 'Weights', segmented: true },
  ),
  /** Unset, it is about a fifth of the whole time. */
  width: param.optionalNumber({ label: 'Width', help: 'In the units of time', min: 1e-12, ...ANY_POSITIVE }),
  keepPast: param.switch(true, { label: 'Keep the past', help: 'Go on showing specimens that the window has left' }),
  showFuture: param.switch(true, { label: 'Show the future', help: 'Show specimens that the window has yet to reach' }),
  seconds: param.number(8, {
    label: 'Duration',
    help: 'How long one sweep takes, played or recorded',
    unit: 's',
    min: 0.1,
    max: 3600,
    ...ANY_POSITIVE,
  }),
  view: param.choice(
    {
      plane: { label: 'Plane', help: 'The two axes, with time as animation' },
      box: { label: 'Box', help: 'A space-time box, with time as its depth. Drag to turn it.' },
    },
    { label: 'Show as', segmented: true },
  ),
  /** Unset, it is on with an outline, or in a plane of two components. */
  sameScale: param.optionalSwitch({
    label: 'One scale on both axes',
    help: 'Give a unit the same length across and up, as on a map',
  }),
  smooth: param.switch(false, {
    label: 'Smoothed surface',
    help: 'The response, averaged over nearby specimens in the window',
  }),
  reach: param.number(0.1, {
    label: 'Reach',
    help: "The cursor's radius and the smoother's standard deviation, as a share of the axes",
    slider: true,
    unit: '%',
    min: 0.02,
    max: 0.4,
    step: 0.01,
    stored: { above: 0, max: 1 },
  }),
  panels: param.column({ label: 'Panels', help: 'One panel for each group', empty: 'One' }),
  meanOf: param.optionalText({ label: 'Shape of', help: 'Whose mean shape is shown', empty: 'All panels' }),
};

const pointParams = (mark: 'dot' | 'ring', size: number, opacity: number) => ({
  mark: param.choice({ dot: 'Dot', ring: 'Ring', square: 'Square', cross: 'Cross' }, { label: 'Mark', initial: mark }),
  size: param.number(size, {
    label: 'Size',
    help: 'The radius in pixels',
    slider: true,
    min: 1,
    max: 12,
    step: 0.5,
    ...ANY_POSITIVE,
  }),
  opacity: param.number(opacity, { label: 'Opacity', slider: true, min: 0.05, step: 0.05, stored: { min: 0, max: 1 } }),
  /** Unset, the points are coloured by the response. */
  colour: param.optionalColour({ label: 'Colour' }),
});

/** How the sweep draws the points before, inside and after its window. */
export const phaseParams = {
  before: pointParams('dot', 2.5, 0.45),
  inside: pointParams('dot', 5, 1),
  after: pointParams('ring', 2.5, 0.5),
};

export const explorationParams = {
  ordination: ordinationParams,
  neighbours: neighbourParams,
  morphospace: morphospaceParams,
  shapeView: shapeViewParams,
  sweep: sweepParams,
};
