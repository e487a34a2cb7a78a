import { Clapperboard } from 'lucide-react';
import { phaseParams } from '../../../../core/features/explore/params.ts';
import type { PointStyle, SweepSettings } from '../../../../core/features/explore/settings.ts';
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
import { NEUTRAL } from '../../../../core/plots/palette.ts';
import { attributesOf, factorOf, numbersOf, type Covariate } from '../../../../core/stats/samples/attributes.ts';
import { positionAlong } from '../../../../core/stats/sweep/window-means.ts';
import { useExplorationForm } from '../../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { recordShapes } from '../../../../store/features/explore/warps.ts';
import {
  Button,
  Checkbox,
  More,
  ParamFields,
  Section,
  Select,
  TextField,
  Warnings,
  type LiveFields,
} from '../../../controls/index.ts';
import { FactorSwitch } from '../morphospace/scatter-section.tsx';
import { ReportSection } from '../report-dialog.tsx';
import { ShapeSection } from '../shape-view.tsx';
import { typedValue } from './axis-field.tsx';
import { BackdropSection } from './backdrop-section.tsx';
import { editSweep, useSweep, type Swept } from './sweep-clock.ts';

const LISTED_COMPONENTS = 20;
const WARP_SHAPES = 7;

const PHASES = ['before', 'inside', 'after'] as const;

function PointStyleFields({ phase }: { readonly phase: (typeof PHASES)[number] }) {
  const { values, onChange } = useExplorationForm('sweep');
  const style = values[phase];
  const change = (fields: Partial<PointStyle>, label: string, merge?: string) =>
    onChange({ [phase]: { ...style, ...fields } }, label, merge);
  const form = { params: phaseParams[phase], values: style, onChange: change };
  return (
    <More label={`Points ${phase} the window`}>
      <ParamFields {...form} without={['colour']} />
      <Checkbox
        label="Colour by the response"
        value={!style.colour}
        onChange={(on) => change({ colour: on ? undefined : NEUTRAL }, 'change the colour of the points')}
      />
      {style.colour && <ParamFields {...form} only={['colour']} />}
    </More>
  );
}

/** For changes after which the cursor's place means something else. */
function withoutCursor(fields: Partial<SweepSettings>): Partial<SweepSettings> {
  useExplorationView.setState({ cursor: undefined });
  return fields;
}

interface VariableProps extends Swept {
  readonly label: string;
  readonly of: keyof Sweep['chosen'];
}

function VariableField({ label, of, explored: { space }, sweep: { sample, chosen } }: VariableProps) {
  const names = (of === 'response' ? attributesOf(sample) : numbersOf(sample)).map(({ name }) => name);
  const components = space.labels.slice(0, LISTED_COMPONENTS);
  const variables = [...components.keys(), ...names];
  return (
    <Select
      label={label}
      tip="A principal component or an attribute"
      value={variables.indexOf(chosen[of])}
      options={[...components, ...names].map((name, at) => ({ value: at, label: name }))}
      onChange={(at) =>
        editSweep(of === 'response' ? { response: variables[at], breaks: [] } : withoutCursor({ [of]: variables[at] }))
      }
    />
  );
}

function BreaksField({ response, breaks }: { readonly response: Covariate; readonly breaks: readonly number[] }) {
  const { isDate } = response;
  const textOf = (values: readonly number[]) =>
    values.map((value) => (isDate ? valueText(value, response) : value)).join(', ');
  function change(text: string) {
    const parts = text.split(isDate ? /[,;]/ : /[,;\s]/).filter((part) => part.trim());
    editSweep({ breaks: parts.map((part) => typedValue(part, isDate)) });
  }
  return (
    <TextField
      label="Breaks"
      tip="Where the colour changes, with commas between. A value on a break takes the colour above it."
      placeholder={textOf(classesOf(response).breaks)}
      value={textOf(breaks)}
      onChange={change}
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
  const form = useExplorationForm('sweep');
  const live: LiveFields<typeof form.params> = {
    time: { names: numbersOf(sample).map(({ name }) => name), value: time.name, also: () => ({ width: undefined }) },
    width: {
      value: width,
      unit: time.isDate ? 'days' : undefined,
      step: roundStep(width, 10),
      ...(settings.window === 'gaussian' && { help: 'The full width at half the height, in the units of time' }),
    },
  };
  return (
    <Section title="Window">
      <ParamFields {...form} live={live} only={['time', 'window', 'width', 'keepPast', 'showFuture']} />
      <Warnings warnings={sweep.warnings} most={Infinity} />
      <More>
        <ParamFields {...form} only={['seconds']} />
        {PHASES.map((phase) => (
          <PointStyleFields key={phase} phase={phase} />
        ))}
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

function PlotSection(swept: Swept) {
  const { settings, sample, chosen, response, panels, sameScale } = swept.sweep;
  const form = useExplorationForm('sweep');
  const groupings = sample.table.columns
    .map(({ name }) => name)
    .filter((name) => factorOf(sample, name).levels.length <= MOST_PANELS);
  const live: LiveFields<typeof form.params> = {
    smooth: { hidden: response.kind !== 'number' },
    panels: { names: groupings, value: panels?.name, also: () => withoutCursor({ meanOf: undefined }) },
    meanOf: { hidden: !panels, names: panels?.levels, value: panels?.levels.find((each) => each === settings.meanOf) },
  };
  return (
    <Section title="Plot">
      <ParamFields {...form} only={['view']} />
      <VariableField {...swept} label="Across" of="x" />
      <VariableField {...swept} label="Up" of="y" />
      <ParamFields {...form} only={['sameScale']} live={{ sameScale: { value: sameScale } }} />
      <VariableField {...swept} label="Response" of="response" />
      <FactorSwitch sample={sample} attribute={typeof chosen.response === 'string' ? response : undefined} />
      {response.kind === 'number' && <BreaksField response={response} breaks={settings.breaks} />}
      <ParamFields {...form} live={live} only={['smooth', 'reach', 'panels', 'meanOf']} />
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
