import { Spline, X } from 'lucide-react';
import { useMemo } from 'react';
import { includedSpecimens } from '../../core/model/study.ts';
import { landmarksOfKind } from '../../core/model/template.ts';
import { capitalised, counted, listedNames } from '../../core/model/wording.ts';
import { isBlank } from '../../core/shape/aligned-set.ts';
import { describeEnding } from '../../core/sliding/rounds.ts';
import { goTo } from '../../store/navigation.ts';
import { editSettings, useSettings, useStudy } from '../../store/project.ts';
import { slideStudy, useLiveSlide, useSlid, type SlidLayer } from '../../store/slid-layer.ts';
import { useCourse } from '../../store/slide-view.ts';
import { useTasks } from '../../store/tasks.ts';
import { Button, Callout, Checkbox, Empty, Facts, Hint, More, Section } from '../controls/index.ts';
import { FigureView } from '../plots/figure-view.tsx';
import { energyFigure } from './energy-figure.ts';
import { MainOptions, MoreOptions } from './options.tsx';

/** The first few, and the rest on request. */
export function Warnings({ warnings }: { warnings: readonly string[] }) {
  const callouts = warnings.map((warning, index) => (
    <Callout key={index} tone="warning">
      {capitalised(warning)}
    </Callout>
  ));
  return (
    <>
      {callouts.slice(0, 2)}
      {callouts.length > 2 && <More label={counted(callouts.length - 2, 'more warning')}>{callouts.slice(2)}</More>}
    </>
  );
}

function Energy() {
  const energies = useCourse()?.energies;
  const figure = useMemo(() => energies && energies.length > 0 && energyFigure(energies), [energies]);
  return figure && <FigureView figure={figure} />;
}

function Outcome({ layer }: { layer: SlidLayer }) {
  const { bendingEnergy, change, seconds, warnings } = layer;
  const { applied } = useSettings('sliding');
  const ends = [bendingEnergy[0], bendingEnergy[bendingEnergy.length - 1]].map((energy) => energy.toPrecision(3));
  return (
    <>
      <p role="status">{describeEnding(layer)}</p>
      <Facts
        items={[
          ['Bending energy', ends.join(' to ')],
          ['Last change', change[change.length - 1].toExponential(1)],
          ['Time', `${seconds.toFixed(1)} s`],
        ]}
      />
      <Warnings warnings={warnings} />
      {!applied && <Hint>Alignment and statistics take the digitised points.</Hint>}
    </>
  );
}

function Result({ running }: { running: boolean }) {
  const { layer, outOfDate } = useSlid();
  const { applied } = useSettings('sliding');
  if (!layer && !running && !applied) return null;
  return (
    <Section title="Result">
      {!running && (outOfDate || !layer) && (
        <Callout tone="warning">
          {layer ? 'Out of date: the study or the options have changed.' : 'Not yet slid since the project was opened.'}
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
  const study = useStudy();
  const { template } = study;
  const blank = includedSpecimens(study)
    .filter(isBlank)
    .map(({ name }) => name);
  const running = useLiveSlide((state) => state.course !== undefined);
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
        {blank.length > 0 && <Hint>Left out, with no landmarks placed: {listedNames(blank, 3)}.</Hint>}
        <MainOptions />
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
            tip="Slide the semilandmarks of every included specimen"
            onClick={slideStudy}
          >
            Slide
          </Button>
        )}
        <More>
          <MoreOptions />
        </More>
      </Section>
      <Result running={running} />
    </>
  );
}
