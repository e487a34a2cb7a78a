import { Spline, X } from 'lucide-react';
import { useMemo } from 'react';
import { energyFigure } from '../../../core/features/slide/energy-figure.ts';
import type { SlidLayer } from '../../../core/features/slide/source.ts';
import { landmarksOfKind } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { describeEnding } from '../../../core/sliding/rounds.ts';
import { editSettings, useProject, useSettings } from '../../../store/document/project.ts';
import { useTasks } from '../../../store/engine/tasks.ts';
import { describeDropped, slid, slideStudy, useCourse, useSlideRuns } from '../../../store/features/slide/slid.ts';
import { goTo } from '../../../store/view/navigation.ts';
import { Button, Callout, Checkbox, Empty, Facts, Hint, Section, Warnings } from '../../controls/index.ts';
import { FigureView } from '../../plots/figure-view.tsx';
import { SlidingOptions } from './options.tsx';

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
        onChange={(on) =>
          editSettings(on ? 'use the slid points' : 'use the digitised points', 'sliding', { applied: on })
        }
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
