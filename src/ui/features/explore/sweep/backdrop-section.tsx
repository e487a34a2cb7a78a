import { X } from 'lucide-react';
import { readOutline } from '../../../../core/features/explore/sweep/outline-file.ts';
import type { Sweep } from '../../../../core/features/explore/sweep/sweep-data.ts';
import { stemOf } from '../../../../core/formats/names.ts';
import type { Extent } from '../../../../core/geometry/extent.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import { addFile } from '../../../../store/document/files.ts';
import { decodePicture } from '../../../../store/view/surfaces.ts';
import { Button, Checkbox, IconButton, pickFiles, Row, Section } from '../../../controls/index.ts';
import { AxisField } from './axis-field.tsx';
import { editSweep } from './sweep-clock.ts';

const LARGEST_OUTLINE_BYTES = 30e6;
/** The picture is kept in the project and drawn in every frame, so it is no larger than a plot needs. */
const LONGEST_SIDE = 1400;

async function openOutline(): Promise<void> {
  const [file] = await pickFiles({ accept: '.csv,.tsv,.txt,.json,.geojson', multiple: false });
  if (!file) return;
  if (file.size > LARGEST_OUTLINE_BYTES)
    throw new DataError('it is over 30 MB. Simplify the outline first.', { file: file.name });
  editSweep({ outline: { name: file.name, lines: readOutline(await file.text(), file.name) } });
}

async function openImage({ extents }: Sweep): Promise<void> {
  const [file] = await pickFiles({ accept: 'image/*', multiple: false });
  const photo = file && (await decodePicture(file));
  if (!photo) return;
  const shrink = Math.min(1, LONGEST_SIDE / Math.max(photo.width, photo.height));
  const [width, height] = [photo.width, photo.height].map((side) => Math.ceil(side * shrink));
  const pixels = new ImageData(photo.pixels as ImageDataArray, photo.width, photo.height);
  const picture = await createImageBitmap(pixels, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (context) context.fillStyle = 'white';
  context?.fillRect(0, 0, width, height);
  context?.drawImage(picture, 0, 0);
  const jpeg = await new Promise<Blob | null>((done) => canvas.toBlob(done, 'image/jpeg', 0.9));
  if (!jpeg) throw new DataError('the browser could not keep this picture.', { file: file.name });
  editSweep({ image: { file: addFile(`${stemOf(file.name)}.jpg`, jpeg), x: extents[0], y: extents[1] } });
}

const EDGES = [
  ['Left', 'x', 0],
  ['Right', 'x', 1],
  ['Bottom', 'y', 0],
  ['Top', 'y', 1],
] as const;

function Opened({ name, kind }: { readonly name: string; readonly kind: 'outline' | 'image' }) {
  return (
    <div className="explore-mean">
      <span className="clipped">{name}</span>
      <IconButton icon={X} label={`Remove the ${kind}`} onClick={() => editSweep({ [kind]: null })} />
    </div>
  );
}

/** A map or a picture behind the points, and on the box's back plane. */
export function BackdropSection({ sweep }: { readonly sweep: Sweep }) {
  const { outline, image, fitBackdrop } = sweep.settings;
  function moveEdge(axis: 'x' | 'y', end: number, value: number) {
    if (!image) return;
    const extent: Extent = end === 0 ? [value, image[axis][1]] : [image[axis][0], value];
    // Edges are typed one at a time, so one that passes the other takes it along.
    const span = image[axis][1] - image[axis][0];
    const ordered: Extent = extent[0] < extent[1] ? extent : end === 0 ? [value, value + span] : [value - span, value];
    editSweep({ image: { ...image, [axis]: ordered } });
  }
  return (
    <Section title="Backdrop">
      <Row>
        <Button tip="GeoJSON, or a table of x and y, in the units of the two axes" onClick={openOutline}>
          Outline…
        </Button>
        <Button tip="A map or another picture" onClick={() => openImage(sweep)}>
          Image…
        </Button>
      </Row>
      {outline && <Opened name={outline.name} kind="outline" />}
      {image && <Opened name={image.file.name} kind="image" />}
      {image &&
        EDGES.map(([label, axis, end]) => (
          <AxisField
            key={label}
            label={label}
            isDate={sweep[axis].isDate}
            value={image[axis][end]}
            onChange={(value) => moveEdge(axis, end, value)}
          />
        ))}
      {(outline ?? image) && (
        <Checkbox
          label="Show all of it"
          tip="Let the axes reach over the whole backdrop, not the specimens alone"
          value={fitBackdrop}
          onChange={(value) => editSweep({ fitBackdrop: value })}
        />
      )}
    </Section>
  );
}
