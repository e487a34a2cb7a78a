import { anchorsOf } from '../../../../core/features/photos/prepare/align-step.ts';
import type { StepOf } from '../../../../core/features/photos/prepare/step-settings.ts';
import { positionsOf } from '../../../../core/image/plane.ts';
import { currentSpecimen } from '../../../../store/view/selection.ts';
import { Button, Checkbox, Hint, More, NumberField, Row, Segmented, Select } from '../../../controls/index.ts';
import { FeaturesField } from '../features-field.tsx';
import { worded } from '../worded.ts';
import { EndFields, FillField, PickButton, PixelFields, SIDES, type StepProps } from './step-fields.tsx';

export function ResizeForm(props: StepProps<'resize'>) {
  const { step, set, change } = props;
  const starts = { percent: 50, pixels: set.photos.at(0)?.width };
  return (
    <>
      <Segmented
        label="In"
        value={step.unit}
        options={worded({ percent: 'Percent', pixels: 'Pixels' })}
        onChange={(unit) => change({ unit, width: starts[unit], height: undefined })}
      />
      <PixelFields
        {...props}
        labels={SIDES}
        empty="in proportion"
        min={0.01}
        fractions
        unit={step.unit === 'percent' ? '%' : 'px'}
      />
      {step.width !== undefined && step.height !== undefined && (
        <Hint>
          With both sides given, the photos may be stretched, which changes their shape and drops their scale.
        </Hint>
      )}
    </>
  );
}

interface CanvasProps {
  step: StepOf<'rotate' | 'level'>;
  change(fields: Partial<Pick<StepOf<'level'>, 'canvas' | 'fill'>>, merge?: string): void;
}

function CanvasFields({ step, change }: CanvasProps) {
  const options = worded({
    keep: ['Keep', 'Keep the size; corners are cut'],
    grow: ['Grow', 'Grow to hold the whole photo'],
  });
  return (
    <>
      <Segmented label="Canvas" value={step.canvas} options={options} onChange={(canvas) => change({ canvas })} />
      <FillField step={step} change={change} />
    </>
  );
}

export function RotateForm(props: StepProps<'rotate'>) {
  const { step, change } = props;
  return (
    <>
      <NumberField label="Clockwise" unit="°" value={step.degrees} onChange={(degrees) => change({ degrees })} />
      <Select
        label="About"
        value={step.about}
        options={worded({ image: 'The middle of the photo', landmarks: 'The landmarks’ centroid', point: 'A point' })}
        onChange={(about) => change({ about })}
      />
      {step.about === 'point' && (
        <>
          <PixelFields {...props} labels={{ x: 'x', y: 'y' }} fractions />
          <PickButton
            label="Pick on a photo"
            picking={{ kind: 'point', prompt: 'Click the point to turn about.', take: ([x, y]) => change({ x, y }) }}
          />
        </>
      )}
      <CanvasFields {...props} />
    </>
  );
}

export const LevelForm = (props: StepProps<'level'>) => (
  <>
    <EndFields {...props} />
    <CanvasFields {...props} />
  </>
);

export const CropForm = (props: StepProps<'crop'>) => (
  <>
    <PickButton
      label="Draw on a photo"
      picking={{ kind: 'box', prompt: 'Drag over the part to keep.', take: props.change }}
    />
    <PixelFields {...props} labels={SIDES} empty="to the edge" min={1} />
    <PixelFields {...props} labels={{ x: 'Left', y: 'Top' }} empty="centred" />
    <FillField {...props} />
  </>
);

export function CropToLandmarksForm(props: StepProps<'crop-to-landmarks'>) {
  const { step, set, change } = props;
  const options = worded({
    each: ['Each photo', 'Each to its own landmarks'],
    set: ['The set', 'One box that holds the landmarks of all'],
  });
  return (
    <>
      <Segmented label="Over" value={step.over} options={options} onChange={(over) => change({ over })} />
      <FeaturesField template={set.template} value={step.features} onChange={(features) => change({ features })} />
      <PixelFields {...props} labels={{ margin: 'Margin' }} />
      <FillField {...props} />
    </>
  );
}

export const PadForm = (props: StepProps<'pad'>) => (
  <>
    <PixelFields {...props} labels={{ top: 'Top', right: 'Right', bottom: 'Bottom', left: 'Left' }} />
    <FillField {...props} />
  </>
);

export function FitForm(props: StepProps<'fit'>) {
  const { step, change } = props;
  const options = worded({
    fit: ['Fit', 'Show the whole photo, and fill the rest'],
    cover: ['Cover', 'Cover the whole size, and crop the rest'],
  });
  return (
    <>
      <PixelFields {...props} labels={SIDES} min={1} />
      <Segmented label="Mode" value={step.mode} options={options} onChange={(mode) => change({ mode })} />
      <Checkbox
        label="Keep relative sizes"
        tip="Scale every photo by the same factor"
        value={step.relative}
        onChange={(relative) => change({ relative })}
      />
      <FillField {...props} />
    </>
  );
}

export const MirrorForm = ({ step, change }: StepProps<'mirror'>) => (
  <>
    <Segmented
      label="Flip"
      value={step.flip}
      options={worded({ horizontal: 'Sideways', vertical: 'Upside down' })}
      onChange={(flip) => change({ flip })}
    />
    <Checkbox
      label="Relabel left and right"
      tip="Swap the template’s left-right pairs"
      value={step.relabel}
      onChange={(relabel) => change({ relabel })}
    />
  </>
);

function CoordinateFields({ step, set, change }: StepProps<'align'>) {
  const { coordinates } = step;
  const setAxis = (point: number, axis: number, value: number) =>
    change({ coordinates: coordinates.with(point, coordinates[point].with(axis, value) as [number, number]) });
  return (
    <>
      {coordinates.length > 2 ? (
        <Hint>
          {coordinates.length} points are given. They are saved with the steps, so another set can be aligned to them.
        </Hint>
      ) : (
        coordinates.map((position, point) => (
          <Row key={point}>
            {position.map((value, axis) => (
              <NumberField
                key={axis}
                label={`${'xy'[axis]}${point + 1}`}
                value={value}
                onChange={(typed) => setAxis(point, axis, typed)}
              />
            ))}
          </Row>
        ))
      )}
      <Button wide onClick={() => change({ coordinates: shownCoordinates({ step, set }) })}>
        Take from the selected photo
      </Button>
    </>
  );
}

/** Where the landmarks to align on lie on the selected photo, or else on the first. */
function shownCoordinates({ step, set }: Omit<StepProps<'align'>, 'change'>): [number, number][] {
  const photo = set.photos.find(({ name }) => name === currentSpecimen()?.name) ?? set.photos.at(0);
  return photo ? positionsOf(photo.landmarks, anchorsOf(set, step)).map(([x, y]) => [x, y]) : [];
}

export function AlignForm(props: StepProps<'align'>) {
  const { step, set, change } = props;
  const names = set.photos.map(({ name }) => name);
  /** Given coordinates follow a change in the number of landmarks to align on. */
  function retarget(fields: Partial<typeof step>) {
    const next = { ...step, ...fields };
    const coordinates = next.to === 'coordinates' ? shownCoordinates({ step: next, set }) : [];
    change({ ...fields, coordinates, reference: next.reference || (names.at(0) ?? '') });
  }
  const methods = worded({ procrustes: 'Procrustes', 'two-point': 'Two points', 'one-point': 'One point' });
  return (
    <>
      <Select label="By" value={step.method} options={methods} onChange={(method) => retarget({ method })} />
      {step.method === 'procrustes' ? (
        <FeaturesField template={set.template} value={step.features} onChange={(features) => retarget({ features })} />
      ) : (
        <EndFields {...props} count={step.method === 'one-point' ? 1 : 2} />
      )}
      <Select
        label="To"
        value={step.to}
        options={worded({ average: 'The average', reference: 'A reference photo', coordinates: 'Given coordinates' })}
        onChange={(to) => retarget({ to })}
      />
      {step.to === 'reference' && (
        <Select
          label="Reference"
          value={step.reference}
          options={names}
          onChange={(reference) => change({ reference })}
        />
      )}
      {step.to === 'coordinates' && <CoordinateFields {...props} />}
      <FillField {...props} />
      <More label="Canvas">
        <PixelFields
          {...props}
          labels={SIDES}
          empty={step.to === 'reference' ? 'the reference’s' : 'the average'}
          min={1}
        />
      </More>
    </>
  );
}
