import { Download, Plus, RefreshCw, Trash2, Upload } from 'lucide-react';
import type { CameraSettings } from '../../../core/features/record/settings.ts';
import { keyAt } from '../../../core/features/record/timeline.ts';
import { useSettings, useStudy } from '../../../store/document/project.ts';
import { addKey, deleteKey, retimeKey, updateKey } from '../../../store/features/record/camera-keys.ts';
import { usePlayback } from '../../../store/features/record/playback.ts';
import { editRecording } from '../../../store/features/record/recording.ts';
import { setView, useView } from '../../../store/view/view.ts';
import {
  Button,
  Checkbox,
  Hint,
  IconButton,
  More,
  NumberField,
  Row,
  Section,
  Segmented,
  Select,
} from '../../controls/index.ts';
import { openKeys, saveKeys } from './actions.ts';

const setCamera = (label: string, fields: Partial<CameraSettings>) => editRecording(label, 'camera', fields);

const METHODS = [
  { value: 'spline', label: 'Spline', tip: 'A smooth curve through the keys.' },
  { value: 'linear', label: 'Linear', tip: 'Straight from key to key.' },
] as const;

const AXES = [
  { value: 'vertical', label: 'Upright in the picture' },
  { value: 'horizontal', label: 'Level in the picture' },
  { value: 'x', label: "The specimen's x" },
  { value: 'y', label: "The specimen's y" },
  { value: 'z', label: "The specimen's z" },
] as const;

function Keys({ camera: { keys, method, extrapolate } }: { camera: CameraSettings }) {
  const index = usePlayback(({ time, playing }) => (playing ? -1 : keyAt(keys, time)));
  const actions = (
    <>
      <IconButton icon={Upload} label="Load keys from JSON, as R writes them" onClick={openKeys} />
      <IconButton icon={Download} label="Save keys as JSON, with rgl's userMatrix" onClick={saveKeys} />
    </>
  );
  return (
    <Section title="Keys" actions={actions}>
      <Row>
        <Button
          icon={Plus}
          keys="a"
          tip="Keep this view at the playhead, or after the last key if one is there."
          onClick={addKey}
        >
          Add
        </Button>
        <Button icon={RefreshCw} keys="u" tip="Give the chosen key this view." disabled={index < 0} onClick={updateKey}>
          Update
        </Button>
        <Button icon={Trash2} keys="Delete" tip="Delete the chosen key." disabled={index < 0} onClick={deleteKey}>
          Delete
        </Button>
      </Row>
      {keys.length < 2 && (
        <Hint>
          {keys.length === 0
            ? 'Without keys, the movie has the view on screen. Pose the view and add a key.'
            : 'One key holds the camera still. Pose the view again and add another.'}
        </Hint>
      )}
      <NumberField
        label="Key time"
        tip="Or drag the key along the timeline."
        unit="s"
        min={0}
        max={3600}
        step={0.1}
        digits={5}
        disabled={index < 0}
        value={keys[index]?.time}
        onChange={(time) => retimeKey(time)}
      />
      <Segmented
        label="Path"
        value={method}
        options={METHODS}
        onChange={(value) =>
          setCamera('change the camera path', {
            method: value,
            extrapolate: value === 'linear' && extrapolate === 'natural' ? 'constant' : extrapolate,
          })
        }
      />
      <Select
        label="Past the ends"
        tip="What the camera does after the last key. Before the first, it waits."
        value={extrapolate}
        options={[
          { value: 'oscillate', label: 'Oscillate: go back' },
          { value: 'cycle', label: 'Cycle: on to the first' },
          { value: 'constant', label: 'Constant: stay' },
          { value: 'natural', label: 'Natural: carry on', disabled: method === 'linear' },
        ]}
        onChange={(value) => setCamera('change the camera path', { extrapolate: value })}
      />
    </Section>
  );
}

function Stretch({ axis }: { axis: number }) {
  const value = useView(({ view }) => view.scale[axis]);
  function onChange(factor: number) {
    const [x, y, z] = useView.getState().view.scale.with(axis, factor);
    setView({ scale: [x, y, z] });
  }
  return (
    <NumberField
      label={`Scale ${'xyz'[axis]}`}
      tip="Stretches the specimen along its own axis."
      min={0.01}
      max={100}
      step={0.1}
      digits={4}
      unit="×"
      {...{ value, onChange }}
    />
  );
}

function Lens({ dims }: { dims: number }) {
  const fieldOfView = useView(({ view }) => view.fieldOfView);
  return (
    <Section title="View">
      {dims === 3 && (
        <NumberField
          label="Field of view"
          tip="From the bottom edge to the top; 0 is orthographic."
          unit="°"
          min={0}
          max={179}
          step={5}
          digits={4}
          value={fieldOfView}
          onChange={(value) => setView({ fieldOfView: value })}
        />
      )}
      <More label="Stretch">
        {[0, 1, 2].slice(0, dims).map((axis) => (
          <Stretch key={axis} axis={axis} />
        ))}
      </More>
    </Section>
  );
}

export function CameraPanel() {
  const [{ camera }, { dims }] = [useSettings('recording'), useStudy()];
  return (
    <>
      <Keys camera={camera} />
      <Section title="Spin">
        <Checkbox
          label="Spin the specimen"
          tip="A full turn loops without a repeated frame. It adds to the keys."
          value={camera.spin}
          onChange={(spin) => setCamera('change the spin', dims === 2 ? { spin, spinAxis: 'z' } : { spin })}
        />
        {dims === 3 && (
          <Select
            label="Axis"
            tip="What it turns about."
            disabled={!camera.spin}
            value={camera.spinAxis}
            options={AXES}
            onChange={(spinAxis) => setCamera('change the spin', { spinAxis })}
          />
        )}
        <NumberField
          label="Turns a minute"
          tip="Negative turns the other way."
          disabled={!camera.spin}
          min={-600}
          max={600}
          value={camera.turnsPerMinute}
          onChange={(turnsPerMinute) => setCamera('change the spin', { turnsPerMinute })}
        />
      </Section>
      <Lens dims={dims} />
    </>
  );
}
