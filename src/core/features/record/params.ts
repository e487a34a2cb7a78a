import { ANY_POSITIVE, param } from '../../params/param.ts';

export const SMALLEST_SIDE = 16;
export const LARGEST_MOVIE_SIDE = 4096;

function sizeParams(width: number, height: number, max: number) {
  const range = { min: SMALLEST_SIDE, max, whole: true, unit: 'px' };
  return {
    width: param.number(width, { label: 'Width', ...range }),
    height: param.number(height, { label: 'Height', ...range }),
  };
}

export const warpParams = {
  steps: param.number(45, {
    label: 'Steps',
    help: 'Frames from each shape to the next.',
    whole: true,
    min: 1,
    max: 10_000,
    stored: { min: 1 },
  }),
  exaggeration: param.number(1, {
    label: 'Exaggeration',
    help: 'Multiplies the differences between the shapes; 1 shows them as they are.',
    unit: '×',
    min: -100,
    max: 100,
    step: 0.5,
    stored: {},
  }),
  palindrome: param.switch(true, {
    label: 'There and back',
    help: 'A palindrome: it loops without repeating either end.',
  }),
  easing: param.choice(
    { smooth: 'Slow at both ends', linear: 'Even', in: 'Slow start', out: 'Slow end' },
    { label: 'Easing', help: 'The pace from each shape to the next.' },
  ),
  fit: param.choice(
    { similarity: 'Position and size', rigid: 'Position only', none: 'None' },
    { label: 'Fit first', help: 'How the other shapes are superimposed on the first before warping.' },
  ),
  /** Left empty, it is the first of the shapes, or of the study, that has a mesh. */
  surface: param.specimen({
    label: 'Mesh',
    help: 'The scan that the thin-plate spline bends into each shape.',
    empty: 'Automatic',
  }),
  /** Left empty, the warp is named after its shapes. */
  name: param.text('', { label: 'Name', help: 'Also names the files.' }),
};

export const cameraParams = {
  method: param.choice(
    {
      spline: { label: 'Spline', help: 'A smooth curve through the keys.' },
      linear: { label: 'Linear', help: 'Straight from key to key.' },
    },
    { label: 'Path', segmented: true },
  ),
  extrapolate: param.choice(
    {
      oscillate: 'Oscillate: go back',
      cycle: 'Cycle: on to the first',
      constant: 'Constant: stay',
      natural: 'Natural: carry on',
    },
    { label: 'Past the ends', help: 'What the camera does after the last key. Before the first, it waits.' },
  ),
  spin: param.switch(false, {
    label: 'Spin the specimen',
    help: 'A full turn loops without a repeated frame. It adds to the keys.',
  }),
  spinAxis: param.choice(
    {
      vertical: 'Upright in the picture',
      horizontal: 'Level in the picture',
      x: "The specimen's x",
      y: "The specimen's y",
      z: "The specimen's z",
    },
    { label: 'Axis', help: 'What it turns about.' },
  ),
  turnsPerMinute: param.number(10, {
    label: 'Turns a minute',
    help: 'Negative turns the other way.',
    min: -600,
    max: 600,
    stored: {},
  }),
};

export const lookParams = {
  surface: param.switch(true, { label: 'Surface', help: 'The warped mesh.' }),
  /** Left empty, the scan keeps its own colours, if it has any. */
  surfaceColour: param.optionalColour({ label: 'Surface colour' }),
  landmarks: param.switch(true, { label: 'Landmarks', help: 'They move with the warp.' }),
  landmarkColour: param.colour('#0072b2', { label: 'Landmark colour' }),
  links: param.switch(true, { label: 'Links', help: "The template's links and curves." }),
  linkColour: param.colour('#56809c', { label: 'Link colour' }),
  ends: param.switch(false, {
    label: 'Start and end',
    help: 'The landmarks of the first and the last shape, standing still.',
  }),
  startColour: param.colour('#009e73', { label: 'Start colour' }),
  endColour: param.colour('#d55e00', { label: 'End colour' }),
  heatMap: param.switch(false, {
    label: 'Heat map',
    help: 'Colours each point by how far it has moved from the first shape.',
  }),
  grid: param.switch(false, {
    label: 'Deformation grid',
    help: 'Square on the first shape, and bent by the thin-plate spline.',
  }),
  gridAxis: param.choice(
    { auto: { label: 'Auto', help: 'The axis along which the landmarks spread least.' }, x: 'x', y: 'y', z: 'z' },
    { label: 'Square to', help: 'The axis that the grid cuts.', segmented: true, when: { grid: [true] } },
  ),
  gridPosition: param.number(0.5, {
    label: 'Slice at',
    help: 'Where along that axis the grid lies.',
    slider: true,
    stored: {},
    when: { grid: [true] },
  }),
  landmarkRadius: param.optionalNumber({
    label: 'Landmark radius',
    help: "In the specimen's units. Leave it empty to suit the specimen.",
    min: 1e-12,
    ...ANY_POSITIVE,
  }),
  lineWidth: param.number(2, {
    label: 'Line width',
    help: 'In a picture 720 pixels high; it grows with the picture.',
    unit: 'px',
    min: 0.5,
    max: 40,
    step: 0.5,
    ...ANY_POSITIVE,
  }),
  legend: param.switch(true, {
    label: 'Legend',
    help: 'Names the shapes, and explains the colours and the exaggeration.',
  }),
  scaleBar: param.switch(false, {
    label: 'Scale bar',
    help: 'In perspective it holds at the depth of the point that the camera orbits.',
  }),
};

export const MOVIE_FORMATS = {
  mp4: { label: 'MP4', help: 'Plays nearly everywhere, in slides too.', extension: 'mp4', type: 'video/mp4' },
  webm: { label: 'WebM', help: 'For the web. Can be transparent.', extension: 'webm', type: 'video/webm' },
  gif: { label: 'GIF', help: 'Loops by itself; 255 colours. Best kept small.', extension: 'gif', type: 'image/gif' },
  png: { label: 'PNGs', help: 'A zip of numbered, lossless frames.', extension: 'zip', type: 'application/zip' },
};

export const outputParams = {
  format: param.choice(MOVIE_FORMATS, { label: 'Format', segmented: true }),
  ...sizeParams(1280, 720, LARGEST_MOVIE_SIDE),
  frameRate: param.number(30, {
    label: 'Frame rate',
    help: 'Frames a second.',
    unit: 'fps',
    min: 1,
    max: 120,
    ...ANY_POSITIVE,
  }),
  duration: param.optionalNumber({
    label: 'Duration',
    help: 'Leave it empty to record everything once.',
    empty: 'All',
    unit: 's',
    min: 0.01,
    max: 3600,
    ...ANY_POSITIVE,
  }),
  startTime: param.number(0, {
    label: 'Start time',
    help: 'Where on the timeline the movie starts.',
    unit: 's',
    min: 0,
    max: 3600,
    stored: { min: 0 },
  }),
  prefix: param.text('movie', { label: 'Prefix', help: "What each PNG's name starts with; up to 40 characters." }),
  firstNumber: param.number(0, { label: 'First number', whole: true, min: 0, max: 1e9, stored: { min: 0 } }),
  caption: param.text('', { label: 'Caption', help: 'One line along the top.', empty: 'None' }),
  background: param.colour('#ffffff', {
    label: 'Background',
    help: 'Lettering is dark or light to suit it, also where the picture is transparent.',
  }),
  transparent: param.switch(false, { label: 'Transparent', help: 'For WebM, GIF and PNG.' }),
};

const OF_SEVERAL = { when: { panels: ['steps', 'keys', 'sides'] } };

export const stillParams = {
  panels: param.choice(
    {
      frame: 'This frame',
      steps: 'Steps of the warp',
      keys: 'Each camera key',
      sides: { label: 'Six sides', help: 'The view on screen, then from its left, top, back, right and bottom.' },
    },
    { label: 'Shows', help: 'One picture, or several side by side at one scale.' },
  ),
  steps: param.number(5, {
    label: 'Panels',
    help: 'Evenly spaced from the first shape to the last.',
    whole: true,
    min: 2,
    max: 48,
    stored: { min: 2 },
    when: { panels: ['steps'] },
  }),
  columns: param.optionalNumber({
    label: 'Columns',
    help: 'Leave it empty for the largest panels.',
    empty: 'Auto',
    whole: true,
    min: 1,
    max: 48,
    stored: { min: 1 },
    ...OF_SEVERAL,
  }),
  labels: param.switch(true, { label: 'Label the panels', ...OF_SEVERAL }),
  ...sizeParams(3840, 2160, 8192),
};

export const recordingParams = { camera: cameraParams, look: lookParams, output: outputParams, still: stillParams };
