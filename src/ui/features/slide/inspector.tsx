import { Plus, Spline, Trash2, X } from 'lucide-react';
import { useMemo } from 'react';
import { energyFigure } from '../../../core/features/slide/energy-figure.ts';
import { MEAN_ONLY, slidingParams } from '../../../core/features/slide/params.ts';
import type { SlidingSettings } from '../../../core/features/slide/settings.ts';
import { storedShape, type SlidLayer } from '../../../core/features/slide/source.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { hasMesh } from '../../../core/model/study.ts';
import { landmarksOfKind } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { describeEnding } from '../../../core/sliding/rounds.ts';
import { currentStudy, editSettings, useProject, useSettings, useStudy } from '../../../store/document/project.ts';
import { useTasks } from '../../../store/engine/tasks.ts';
import { readAside } from '../../../store/features/files/read-aside.ts';
import { describeDropped, slid, slideStudy, useCourse, useSlideRuns } from '../../../store/features/slide/slid.ts';
import { goTo } from '../../../store/view/navigation.ts';
import {
  Button,
  Callout,
  Checkbox,
  Empty,
  Facts,
  Hint,
  IconButton,
  LandmarksField,
  NumberField,
  ParamFields,
  pickFiles,
  Section,
  Select,
  Warnings,
} from '../../controls/index.ts';
import { FigureView } from '../../plots/figure-view.tsx';

const aim = (target: SlidingSettings['target']) => editSettings('choose the target of sliding', 'sliding', { target });
const aimAt = (name: string, shape: Configuration) => aim(storedShape(name, shape, currentStudy().template));

async function aimAtFile(): Promise<void> {
  const files = await pickFiles({ multiple: false });
  const read = await readAside(files);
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
    if (value === 'mean') return aim({ kind: 'mean' });
    if (value !== 'shape') aim({ kind: 'specimen', name: value.slice('specimen '.length) });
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

const adjust = (fields: Partial<SlidingSettings>, label = 'change the weights') =>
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
            onChange={(landmarks) => adjust({ weights: weights.with(index, { ...row, landmarks: [...landmarks] }) })}
          />
          <NumberField
            bare
            label="Weight"
            tip="0 stays put; 1 moves freely"
            min={0}
            max={1}
            step={0.1}
            value={row.weight}
            onChange={(weight) => adjust({ weights: weights.with(index, { ...row, weight }) })}
          />
          <IconButton
            icon={Trash2}
            label="Remove this weight"
            onClick={() => adjust({ weights: weights.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        tip="Let some landmarks go only part of their way, or none"
        onClick={() => adjust({ weights: [...weights, { landmarks: [], weight: 0.5 }] })}
      >
        Add a weight
      </Button>
    </>
  );
}

function SlidingOptions() {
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
        onChange={adjust}
      >
        <Weights />
      </ParamFields>
    </>
  );
}

function Energy() {
  const energies = useCourse()?.energies;
  const figure = useMemo(() => energies && energies.length > 0 && energyFigure(energies), [energies]);
  return figure && <FigureView figure={figure} />;
}

function Outcome({ layer }: { layer: SlidLayer }) {
  const { bendingEnergy, change, warnings } = layer;
  const seconds = useCourse()?.seconds;
  const { applied } = useSettings('sliding');
  const ends = [bendingEnergy[0], bendingEnergy[bendingEnergy.length - 1]].map((energy) => energy.toPrecision(3));
  return (
    <>
      <p role="status">{describeEnding(layer)}</p>
      <Facts
        items={[
          ['Bending energy', ends.join(' to ')],
          ['Last change', change[change.length - 1].toExponential(1)],
          ...(seconds === undefined ? [] : [['Time', `${seconds.toFixed(1)} s`] as const]),
        ]}
      />
      <Warnings warnings={warnings} most={2} />
      {!applied && <Hint>Alignment and statistics take the digitised points.</Hint>}
    </>
  );
}

function Result({ running }: { running: boolean }) {
  const { value, old, reason } = slid.useStatus();
  const layer = value ?? old;
  const { applied } = useSettings('sliding');
  if (!layer && !running && !applied && !reason) return null;
  return (
    <Section title="Result">
      {reason && <Callout tone="error">{reason}</Callout>}
      {!running && !value && (layer || applied) && (
        <Callout tone="warning">
          {layer ? 'Out of date: the study or the options have changed.' : 'Not slid yet.'}
          {applied && ' The next analysis will slide first.'}
        </Callout>
      )}
      {!running && layer && <Outcome layer={layer} />}
      <Energy />
      <Checkbox
        label="Use the slid points in analyses"
        tip="The digitised points are never changed. Switch this off to analyse them instead."
        value={applied}
        onChange={(on) => adjust({ applied: on }, on ? 'use the slid points' : 'use the digitised points')}
      />
    </Section>
  );
}

function cancelSliding(): void {
  for (const task of useTasks.getState().tasks) if (task.label.startsWith('Sliding')) task.cancel();
}

export function SlidingInspector() {
  const project = useProject((state) => state.project);
  const { template } = project.study;
  const isCurrent = slid.useStatus().value !== undefined;
  const running = useSlideRuns((state) => state.live !== undefined);
  const [fixed, curve, surface] = (['fixed', 'curve', 'surface'] as const).map(
    (kind) => landmarksOfKind(template, kind).length,
  );
  if (curve + surface === 0)
    return (
      <Section>
        <Empty icon={Spline} title="No semilandmarks">
          Every landmark is fixed. Say in the template which lie on curves or on the surface.
        </Empty>
        <Button wide onClick={() => goTo('digitise', 'template')}>
          Open the template
        </Button>
      </Section>
    );
  return (
    <>
      <Section title="Semilandmarks">
        <Hint>
          {fixed} fixed{curve > 0 && `, ${curve} on ${counted(template.curves.length, 'curve')}`}
          {surface > 0 && `, ${surface} on the surface`}.
        </Hint>
        {describeDropped(project).map((text) => (
          <Hint key={text}>{text}</Hint>
        ))}
        <SlidingOptions />
        {running ? (
          <Button wide icon={X} onClick={cancelSliding}>
            Stop sliding
          </Button>
        ) : (
          <Button
            wide
            variant="primary"
            icon={Spline}
            keys="Mod+Enter"
            disabled={isCurrent && project.sliding.applied}
            tip="Slide the semilandmarks of every included specimen"
            onClick={slideStudy}
          >
            Slide
          </Button>
        )}
      </Section>
      <Result running={running} />
    </>
  );
}
