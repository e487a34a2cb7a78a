import { Download, Plus, RefreshCw, Trash2, Upload } from 'lucide-react';
import { keyAt } from '../../../core/features/record/timeline.ts';
import { currentProject, useStudy } from '../../../store/document/project.ts';
import {
  addKey,
  deleteKey,
  keyFileText,
  openKeyFile,
  retimeKey,
  updateKey,
} from '../../../store/features/record/camera-keys.ts';
import { usePlayback } from '../../../store/features/record/playback.ts';
import { useRecordingForm } from '../../../store/features/record/recording.ts';
import { setView, useView } from '../../../store/view/view.ts';
import {
  Button,
  Hint,
  IconButton,
  More,
  NumberField,
  ParamFields,
  pickFiles,
  Row,
  saveFile,
  Section,
  type LiveFields,
} from '../../controls/index.ts';

const saveKeys = () => saveFile(`${currentProject().name} camera.json`, keyFileText());

async function openKeys(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json', multiple: false });
  if (file) await openKeyFile(file);
}

function Keys() {
  const form = useRecordingForm('camera');
  const { keys, method, extrapolate } = form.values;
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
      <ParamFields
        {...form}
        only={['method', 'extrapolate']}
        live={{
          method: {
            also: (path) =>
              path === 'linear' && extrapolate === 'natural' ? { extrapolate: 'constant' as const } : {},
          },
          extrapolate: { ruledOut: { natural: method === 'linear' } },
        }}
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
  const { dims } = useStudy();
  const form = useRecordingForm('camera');
  const disabled = !form.values.spin;
  const live: LiveFields<typeof form.params> = {
    spin: { also: () => (dims === 2 ? { spinAxis: 'z' } : {}) },
    spinAxis: { disabled, hidden: dims === 2 },
    turnsPerMinute: { disabled },
  };
  return (
    <>
      <Keys />
      <Section title="Spin">
        <ParamFields {...form} only={['spin', 'spinAxis', 'turnsPerMinute']} live={live} />
      </Section>
      <Lens dims={dims} />
    </>
  );
}
