// How far Find face lands from published landmarks. Needs the `shared` folder of real studies beside the checkout.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import sharp from 'sharp';
import { loadSource, scratchPath } from './harness.mjs';

const inData = (path) => new URL(`../../shared/data/${path}`, import.meta.url);
if (!existsSync(inData('faces'))) {
  console.log('Skipped: there is no shared/data folder beside the checkout.');
  process.exit();
}

// The model is bundled for a Web Worker, where it fetches its weights.
const weights = new URL('../node_modules/@vladmandic/face-api/model/', import.meta.url);
Object.assign(globalThis, {
  self: globalThis,
  WorkerGlobalScope: class {},
  fetch: async (url) => new Response(readFileSync(new URL(`${/\w+_model/.exec(url)}.bin`, weights))),
});
// The bundle lies in a scratch folder, and has to find sharp from there.
symlinkSync(new URL('../../..', weights), scratchPath('node_modules'), 'junction');
const core = await loadSource(
  'src/workers/features/photos/face-model.ts',
  'src/core/formats/byte-source.ts',
  'src/core/formats/read.ts',
  ...['face/face-points', 'face/face-template', 'mean-in-place'].map((name) => `src/core/features/photos/${name}.ts`),
  'src/core/image/plane.ts',
  'src/core/model/configuration.ts',
  'src/core/geometry/transform.ts',
);
const template = core.faceTemplate();
const sourceOf = (path) => core.memorySource(path, readFileSync(inData(path)));
const specimensOf = async (path) => (await core.readLandmarks(sourceOf(path))).study.specimens;
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

function faceOn(bytes) {
  return core.findFace(core.memorySource('photo', bytes)).catch((error) => {
    if (!/no face was found/.test(error.message)) throw error;
  });
}

/** Each landmark's error, as a share of the distance between the pupils, which come first. */
function errorsOf(found, truth) {
  const [own, wanted] = [found, truth].map((shape) => core.positionsOf(shape));
  const gap = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);
  return wanted.map((position, at) => gap(position, own[at]) / gap(wanted[0], wanted[1]));
}

const composites = [];
for (const name of readdirSync(inData('faces')).filter((file) => file.endsWith('.jpg'))) {
  const [truth] = await specimensOf(`faces/${name.replace('.jpg', '.tem')}`);
  composites.push({ truth, ...(await faceOn(readFileSync(inData(`faces/${name}`)))) });
}
const leftOut = composites.map((face) => {
  const others = composites.filter((other) => other !== face);
  const mean = core.meanInPlace(others.map(({ points, truth }) => core.afterModelPoints(points, truth)));
  return errorsOf(core.landmarksFromModel(face.points, mean), face.truth);
});
const byFace = leftOut.map(meanOf);
console.log(
  `${composites.length} composites, each by the mean of the others: ${percent(meanOf(byFace))}; best face ${percent(Math.min(...byFace))}, worst ${percent(Math.max(...byFace))}, worst point ${percent(Math.max(...leftOut.flat()))}`,
);
for (const { name, landmarks } of template.groups)
  console.log(
    `  ${name.padEnd(10)} ${percent(meanOf(leftOut.flatMap((errors) => landmarks.map((at) => errors[at]))))}`,
  );

/** Which of the template's landmarks the London files hold, from 1. */
const LONDON = '1 2 19 23 24 28 21 30 26 33 72 77 78 83 64 69 56 88 94 90 91 92 107 130 112 115'.split(' ');
const SIDE = 800;
const slots = LONDON.map((number) => number - 1);
const portraits = (await Promise.all(['train', 'test'].map((set) => specimensOf(`automatic/london-faces/${set}.tps`))))
  .flat()
  .toSorted((a, b) => a.name.localeCompare(b.name));

/** `change` gives a picture's new bytes, and `moves` say where its pixels went. */
async function measure(label, specimens, change = (image) => image, ...moves) {
  const moved = [core.stretch(1, -1), core.shift(0, SIDE), ...moves].reduce(core.chained);
  const [sure, doubtful] = [[], []];
  for (const specimen of specimens) {
    const bytes = readFileSync(inData(`automatic/london-faces/${specimen.name}.jpg`));
    const face = await faceOn(await change(sharp(bytes)).png().toBuffer());
    if (!face) continue;
    const found = core.selectLandmarks(core.landmarksFromModel(face.points, core.meanFaceFor(template)), slots);
    (face.doubt ? doubtful : sure).push(meanOf(errorsOf(found, core.transformConfiguration(moved, specimen))));
  }
  const summary = (errors) =>
    errors.length > 0 ? ` (mean ${percent(meanOf(errors))}, worst face ${percent(Math.max(...errors))})` : '';
  console.log(
    `${label.padEnd(32)} ${sure.length} found${summary(sure)}, ${doubtful.length} doubtful${summary(doubtful)}, ${specimens.length - sure.length - doubtful.length} missed`,
  );
}

await measure('London portraits', portraits);
const few = portraits.filter((_, at) => at % 25 === 0);
for (const degrees of [45, 90, 180]) {
  const side = Math.round(SIDE * (degrees % 90 ? Math.SQRT2 : 1));
  const moves = [core.turn(degrees, [SIDE / 2, SIDE / 2]), core.shift((side - SIDE) / 2, (side - SIDE) / 2)];
  await measure(`  turned by ${degrees}°`, few, (image) => image.rotate(degrees), ...moves);
}
await measure('  brought down to 100 pixels', few, (image) => image.resize(100), core.stretch(100 / SIDE));
const margins = { left: 2200, top: 100, right: 200, bottom: 1500, background: '#888' };
await measure('  in a corner of 3,200 × 2,400', few, (image) => image.extend(margins), core.shift(2200, 100));
await measure('  cut through the mouth', few, (image) => image.extract({ left: 0, top: 0, width: SIDE, height: 490 }));

const faceless = [];
for (const folder of ['automatic/fly-wings', 'automatic/openfield-mouse'])
  for (const name of readdirSync(inData(folder))
    .filter((file) => /\.(jpg|png)$/.test(file))
    .slice(0, 3))
    faceless.push(await faceOn(readFileSync(inData(`${folder}/${name}`))));
console.log(`${faceless.length} photos of wings and mice: ${faceless.filter(Boolean).length} taken for a face`);
