import * as faceapi from '@vladmandic/face-api/dist/face-api.esm.js';
import pointsManifest from '@vladmandic/face-api/model/face_landmark_68_model-weights_manifest.json';
import pointsWeights from '@vladmandic/face-api/model/face_landmark_68_model.bin?url';
import facesManifest from '@vladmandic/face-api/model/tiny_face_detector_model-weights_manifest.json';
import facesWeights from '@vladmandic/face-api/model/tiny_face_detector_model.bin?url';
import { locateFace, type FaceModel, type FoundFace } from '../../../core/features/photos/face/locate-face.ts';
import type { ByteSource } from '../../../core/formats/byte-source.ts';
import { photoSize } from '../../../core/formats/photo-size.ts';
import { transformConfiguration } from '../../../core/geometry/transform.ts';
import type { Size } from '../../../core/image/pixels.ts';
import { between } from '../../../core/image/plane.ts';
import { configurationOf } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { decodePhoto } from './codec.ts';

type Weights = Parameters<faceapi.TinyFaceDetector['loadFromWeightMap']>[0];

/** The part of TensorFlow.js that the package carries but does not declare. */
const tf = faceapi.tf as typeof faceapi.tf & {
  setBackend(name: string): Promise<boolean>;
  io: { decodeWeights(bytes: ArrayBuffer, specs: unknown): Weights };
};

async function weightsOf(url: string, [{ weights }]: { weights: unknown }[]): Promise<Weights> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new DataError('the face model could not be loaded. Is morphoscope still being served?');
  return tf.io.decodeWeights(await response.arrayBuffer(), weights);
}

async function onTensor<T>(
  { width, height, pixels }: Photo,
  work: (input: faceapi.tf.Tensor3D) => Promise<T>,
): Promise<T> {
  const input = tf.tensor3d(Float32Array.from(pixels.filter((_, at) => at % 4 < 3)), [height, width, 3]);
  return work(input).finally(() => input.dispose());
}

/** Runs on the processor, which gives the same points on every machine. */
async function loadFaceModel(): Promise<FaceModel> {
  // The package asks whether each input is one of a page's elements, and a worker has none.
  const Absent = class {};
  faceapi.env.setEnv({ Canvas: Absent, Image: Absent, Video: Absent } as unknown as faceapi.Environment);
  await tf.setBackend('cpu');
  const [detector, marker] = [new faceapi.TinyFaceDetector(), new faceapi.FaceLandmark68Net()];
  detector.loadFromWeightMap(await weightsOf(facesWeights, facesManifest));
  marker.loadFromWeightMap(await weightsOf(pointsWeights, pointsManifest));
  return {
    faces: (picture) =>
      onTensor(picture, async (input) => {
        const found = await detector.locateFaces(input, { inputSize: picture.width, scoreThreshold: 0.45 });
        return found.map(({ box: { x, y, width, height }, score }) => ({ x, y, width, height, score }));
      }),
    points: (picture) =>
      onTensor(picture, async (input) => {
        const [{ positions }] = [await marker.detectLandmarks(input)].flat();
        return configurationOf(
          positions.map(({ x, y }) => [x, y]),
          2,
        );
      }),
  };
}

let model: FaceModel | undefined;
/** The model sees a face at 112 pixels, so a larger copy of the photo would add nothing. */
const SEARCH_SIDE = 1000;

export async function findFace(source: ByteSource): Promise<FoundFace & { size: Size }> {
  model ??= await loadFaceModel();
  const size = await photoSize(source);
  const photo = await decodePhoto(source, Math.min(1, SEARCH_SIDE / Math.min(size.width, size.height)));
  const face = await locateFace(photo, model);
  if (!face)
    throw new DataError('no face was found. Place a few landmarks, and the rest are suggested.', { file: source.name });
  return { ...face, size, points: transformConfiguration(between(photo, size), face.points) };
}
