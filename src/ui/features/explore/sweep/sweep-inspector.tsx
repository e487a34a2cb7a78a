import { Clapperboard } from 'lucide-react';
import type { Variable } from '../../../../core/features/explore/settings.ts';
import {
  MOST_PANELS,
  windowOf,
  windowShape,
  windowText,
  type Sweep,
} from '../../../../core/features/explore/sweep/sweep-data.ts';
import { roundStep } from '../../../../core/geometry/extent.ts';
import { indicesUpTo } from '../../../../core/model/configuration.ts';
import { valueText } from '../../../../core/model/value-text.ts';
import { classesOf } from '../../../../core/plots/colouring.ts';
import { attributesOf, factorOf, numbersOf, type Attribute } from '../../../../core/stats/samples/attributes.ts';
import { positionAlong } from '../../../../core/stats/sweep/window-means.ts';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { recordShapes } from '../../../../store/features/explore/warps.ts';
import {
  Button,
  Callout,
  Checkbox,
  More,
  NumberField,
  Section,
  Segmented,
  Select,
  Slider,
  TextField,
} from '../../../controls/index.ts';
import { FactorSwitch } from '../morphospace/scatter-section.tsx';
import { ReportSection } from '../report-dialog.tsx';
import { ShapeSection } from '../shape-section.tsx';
import { typedValue } from './axis-field.tsx';
import { BackdropSection } from './backdrop-section.tsx';
import { StyleFields } from './style-fields.tsx';
import { editSweep, useSweep, type Swept } from './sweep-clock.ts';

const LISTED_COMPONENTS = 20;
const WARP_SHAPES = 7;

const WINDOWS = [
  { value: 'uniform', label: 'Uniform', tip: 'Holds the times from one width before its position up to the position' },
  { value: 'gaussian', label: 'Gaussian', tip: 'Weighs each specimen by its distance in time from the position' },
] as const;

const VIEWS = [
  { value: 'plane', label: 'Plane', tip: 'The two axes, with time as animation' },
  { value: 'box', label: 'Box', tip: 'A space-time box, with time as its depth. Drag to turn it.' },
] as const;

interface VariableProps {
  readonly label: string;
  readonly components: readonly string[];
  readonly attributes: readonly Attribute[];
  readonly value: Variable;
  onChange(variable: Variable): void;
}

function VariableField({ label, components, attributes, value, onChange }: VariableProps) {
  const variables = [
    ...indicesUpTo(Math.min(LISTED_COMPONENTS, components.length)),
    ...attributes.map(({ name }) => name),
  ];
  const options = variables.map((variable, at) => ({
    value: at,
    label: typeof variable === 'number' ? components[variable] : variable,
  }));
  return (
    <Select
      label={label}
      tip="A principal component or an attribute"
      value={variables.indexOf(value)}
      options={options}
      onChange={(at) => onChange(variables[at])}
    />
  );
}

function recordMeans(sweep: Sweep): void {
  const { timeExtent, time } = sweep;
  const shapes = indicesUpTo(WARP_SHAPES).flatMap((step) => {
    const window = windowOf(sweep, positionAlong(timeExtent, step, WARP_SHAPES - 1));
    const shape = windowShape(sweep, window);
    return shape ? { ...shape, name: windowText(sweep, window) } : [];
  });
  recordShapes(`Along ${time.name}`, shapes, [time.name, sweep.panels?.name]);
}

function WindowSection({ sweep }: Swept) {
  const { settings, sample, time, width } = sweep;
  return (
    <Section title="Window">
      <Select
        label="Time"
        tip="Any attribute of numbers or dates"
        value={time.name}
        options={numbersOf(sample).map(({ name }) => name)}
        onChange={(name) => editSweep({ time: name, width: null })}
      />
      <Segmented
        label="Weights"
        value={settings.window}
        options={WINDOWS}
        onChange={(window) => editSweep({ window })}
      />
      <NumberField
        label="Width"
        tip={
          settings.window === 'uniform'
            ? 'In the units of time'
            : 'The full width at half the height, in the units of time'
        }
        unit={time.isDate ? 'days' : undefined}
        min={1e-12}
        step={roundStep(width, 10)}
        value={width}
        onChange={(value) => editSweep({ width: value })}
        onClear={() => editSweep({ width: null })}
      />
      <Checkbox
        label="Keep the past"
        tip="Go on showing specimens that the window has left"
        value={settings.keepPast}
        onChange={(keepPast) => editSweep({ keepPast })}
      />
      <Checkbox
        label="Show the future"
        tip="Show specimens that the window has yet to reach"
        value={settings.showFuture}
        onChange={(showFuture) => editSweep({ showFuture })}
      />
      {sweep.warnings.map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
      <More>
        <NumberField
          label="Duration"
          tip="How long one sweep takes, played or recorded"
          unit="s"
          min={0.1}
          max={3600}
          value={settings.seconds}
          onChange={(seconds) => editSweep({ seconds })}
        />
        <StyleFields settings={settings} />
        <Button
          icon={Clapperboard}
          tip="Send the window's mean shapes to Record, to film them with a moving camera"
          disabled={sweep.meanTimes.every(Number.isNaN)}
          onClick={() => recordMeans(sweep)}
        >
          Make a warp of the means
        </Button>
      </More>
    </Section>
  );
}

function PlotSection({ explored: { space }, sweep }: Swept) {
  const { settings, sample, chosen, response, panels } = sweep;
  const attributes = attributesOf(sample);
  const numbers = numbersOf(sample);
  const groupings = sample.table.columns
    .map(({ name }) => name)
    .filter((name) => factorOf(sample, name).levels.length <= MOST_PANELS);
  function rearrange(fields: Parameters<typeof editSweep>[0]) {
    useExplorationView.setState({ cursor: undefined });
    editSweep(fields);
  }
  const isDate = response.kind === 'number' && response.isDate;
  const breaksText = (breaks: readonly number[]) =>
    breaks.map((value) => (isDate ? valueText(value, { isDate }) : value)).join(', ');
  return (
    <Section title="Plot">
      <Segmented label="Show as" value={settings.view} options={VIEWS} onChange={(view) => editSweep({ view })} />
      <VariableField
        label="Across"
        components={space.labels}
        attributes={numbers}
        value={chosen.x}
        onChange={(x) => rearrange({ x })}
      />
      <VariableField
        label="Up"
        components={space.labels}
        attributes={numbers}
        value={chosen.y}
        onChange={(y) => rearrange({ y })}
      />
      <Checkbox
        label="One scale on both axes"
        tip="Give a unit the same length across and up, as on a map"
        value={sweep.sameScale}
        onChange={(sameScale) => editSweep({ sameScale })}
      />
      <VariableField
        label="Response"
        components={space.labels}
        attributes={attributes}
        value={chosen.response}
        onChange={(variable) => editSweep({ response: variable, breaks: [] })}
      />
      <FactorSwitch sample={sample} attribute={typeof chosen.response === 'string' ? response : undefined} />
      {response.kind === 'number' && (
        <>
          <TextField
            label="Breaks"
            tip="Where the colour changes, with commas between. A value on a break takes the colour above it."
            placeholder={breaksText(classesOf(response).breaks)}
            value={breaksText(settings.breaks)}
            onChange={(text) =>
              editSweep({
                breaks: text
                  .split(isDate ? /[,;]/ : /[,;\s]/)
                  .filter((part) => part.trim())
                  .map((part) => typedValue(part, isDate)),
              })
            }
          />
          <Checkbox
            label="Smoothed surface"
            tip="The response, averaged over nearby specimens in the window"
            value={settings.smooth}
            onChange={(smooth) => editSweep({ smooth })}
          />
        </>
      )}
      <Slider
        label="Reach"
        tip="The cursor's radius and the smoother's standard deviation, as a share of the axes"
        min={0.02}
        max={0.4}
        step={0.01}
        value={settings.reach}
        format={(share) => `${Math.round(100 * share)}%`}
        onChange={(reach) => editSweep({ reach }, 'reach')}
      />
      <Select
        label="Panels"
        tip="One panel for each group"
        value={panels?.name ?? ''}
        options={[{ value: '', label: 'One' }, ...groupings]}
        onChange={(name) => rearrange({ panels: name || null, meanOf: null })}
      />
      {panels && (
        <Select
          label="Shape of"
          tip="Whose mean shape is shown"
          value={panels.levels.find((level) => level === settings.meanOf) ?? ''}
          options={[{ value: '', label: 'All panels' }, ...panels.levels]}
          onChange={(level) => editSweep({ meanOf: level || null })}
        />
      )}
    </Section>
  );
}

export function SweepInspector() {
  const { swept } = useSweep();
  if (!swept) return null;
  return (
    <>
      <WindowSection {...swept} />
      <PlotSection {...swept} />
      <BackdropSection sweep={swept.sweep} />
      <ShapeSection explored={swept.explored} />
      <ReportSection />
    </>
  );
}
