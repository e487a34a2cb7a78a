import { Plus, Trash2 } from 'lucide-react';
import { MEAN_ONLY, slidingParams } from '../../../core/features/slide/params.ts';
import type { SlidingSettings } from '../../../core/features/slide/settings.ts';
import { storedShape } from '../../../core/features/slide/source.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { hasMesh } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { currentStudy, editSettings, useSettings, useStudy } from '../../../store/document/project.ts';
import { runTask } from '../../../store/engine/tasks.ts';
import { readAside } from '../../../store/features/files/read-aside.ts';
import { slid } from '../../../store/features/slide/slid.ts';
import {
  Button,
  IconButton,
  LandmarksField,
  NumberField,
  ParamFields,
  pickFiles,
  Select,
} from '../../controls/index.ts';

const LABEL = 'choose the target of sliding';

function aimAt(name: string, shape: Configuration): void {
  editSettings(LABEL, 'sliding', { target: storedShape(name, shape, currentStudy().template) });
}

async function aimAtFile(): Promise<void> {
  const files = await pickFiles({ multiple: false });
  const read = files.length > 0 && (await runTask('Reading the target', (task) => readAside(files, task)));
  if (!read) return;
  const { dims, template } = currentStudy();
  const { specimens, template: theirs, dims: theirDims } = read.study;
  const refuse = (reason: string) => new DataError(reason, { file: files[0].name });
  if (theirs.landmarks.length === 0) throw refuse('a target is a file of landmarks.');
  if (specimens.length !== 1)
    throw refuse(`a target is one shape, but this holds ${counted(specimens.length, 'specimen')}.`);
  if (theirDims !== dims || theirs.landmarks.length !== template.landmarks.length)
    throw refuse(
      `this has ${counted(theirs.landmarks.length, 'landmark')} in ${theirDims}D, but the study has ${template.landmarks.length} in ${dims}D.`,
    );
  aimAt(files[0].name, specimens[0]);
}

/** What the specimens slide toward: their mean, or one shape to relax against. */
function TargetField() {
  const { specimens, dims } = useStudy();
  const { target } = useSettings('sliding');
  const layer = slid.useStatus().value;
  const names = new Set([...(target.kind === 'specimen' ? [target.name] : []), ...specimens.map(({ name }) => name)]);
  const options = [
    { value: 'mean', label: 'The mean shape' },
    ...(target.kind === 'shape' ? [{ value: 'shape', label: target.name }] : []),
    { value: 'keep', label: 'The present mean, kept fixed', disabled: !layer || target.kind !== 'mean' },
    { value: 'file', label: 'A shape from a file…' },
    ...Array.from(names, (name) => ({ value: `specimen ${name}`, label: name })),
  ];
  function choose(value: string): unknown {
    if (value === 'file') return aimAtFile();
    if (value === 'keep')
      return (
        layer && aimAt(`Kept mean of ${counted(layer.points.length, 'specimen')}`, { dims, coordinates: layer.target })
      );
    if (value === 'mean') return editSettings(LABEL, 'sliding', { target: { kind: 'mean' } });
    return (
      value !== 'shape' &&
      editSettings(LABEL, 'sliding', { target: { kind: 'specimen', name: value.slice('specimen '.length) } })
    );
  }
  return (
    <Select
      label="Toward"
      tip="Against a fixed shape, each specimen relaxes on its own, so that new ones can join a finished study"
      options={options}
      value={target.kind === 'specimen' ? `specimen ${target.name}` : target.kind}
      onChange={choose}
    />
  );
}

const change = (fields: Partial<SlidingSettings>, label = 'change the weights') =>
  editSettings(label, 'sliding', fields);

const WEIGHTED = {
  label: 'Weighted landmarks',
  help: 'The landmarks that take this weight',
  empty: 'Landmarks, as 1:5,20',
};

function Weights() {
  const { weights } = useSettings('sliding');
  return (
    <>
      {weights.map((row, index) => (
        <div key={index} className="sliding-weight">
          <LandmarksField
            bare
            of={WEIGHTED}
            value={row.landmarks}
            onChange={(landmarks) => change({ weights: weights.with(index, { ...row, landmarks: [...landmarks] }) })}
          />
          <NumberField
            bare
            label="Weight"
            tip="0 stays put; 1 moves freely"
            min={0}
            max={1}
            step={0.1}
            value={row.weight}
            onChange={(weight) => change({ weights: weights.with(index, { ...row, weight }) })}
          />
          <IconButton
            icon={Trash2}
            label="Remove this weight"
            onClick={() => change({ weights: weights.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        tip="Let some landmarks go only part of their way, or none"
        onClick={() => change({ weights: [...weights, { landmarks: [], weight: 0.5 }] })}
      >
        Add a weight
      </Button>
    </>
  );
}

export function SlidingOptions() {
  const { template, specimens } = useStudy();
  const settings = useSettings('sliding');
  const hasMeshes = specimens.some(hasMesh);
  const without = [
    !hasMeshes && 'onMeshes',
    template.curves.length === 0 && 'holdOnCurves',
    template.pairs.length === 0 && 'symmetric',
    ...(settings.target.kind === 'mean' ? [] : MEAN_ONLY),
  ] as const;
  return (
    <>
      <TargetField />
      <ParamFields
        params={slidingParams}
        values={{ ...settings, onMeshes: hasMeshes && settings.onMeshes }}
        without={without}
        onChange={change}
      >
        <Weights />
      </ParamFields>
    </>
  );
}
