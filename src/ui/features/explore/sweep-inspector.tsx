import { Clapperboard, X } from 'lucide-react';
import { phaseParams } from '../../../core/features/explore/params.ts';
import type { PointStyle, SweepSettings } from '../../../core/features/explore/settings.ts';
import { readOutline } from '../../../core/features/explore/sweep/outline-file.ts';
import {
  MOST_PANELS,
  windowOf,
  windowShape,
  windowText,
  type Sweep,
} from '../../../core/features/explore/sweep/sweep-data.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { roundStep, type Extent } from '../../../core/geometry/extent.ts';
import { indicesUpTo } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { valueText } from '../../../core/model/value-text.ts';
import { classesOf } from '../../../core/plots/colouring.ts';
import { NEUTRAL } from '../../../core/plots/palette.ts';
import { sweepWarnings } from '../../../core/report/sweep.ts';
import { attributesOf, factorOf, numbersOf, type Covariate } from '../../../core/stats/samples/attributes.ts';
import { positionAlong } from '../../../core/stats/sweep/window-means.ts';
import { addFile } from '../../../store/document/files.ts';
import { useProject } from '../../../store/document/project.ts';
import { useExplorationForm } from '../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { recordShapes } from '../../../store/features/explore/warps.ts';
import { decodePicture } from '../../../store/view/surfaces.ts';
import {
  Button,
  Checkbox,
  FactorSwitches,
  IconButton,
  More,
  ParamFields,
  pickFiles,
  Row,
  Section,
  Select,
  TextField,
  Warnings,
  type LiveFields,
} from '../../controls/index.ts';
import { ReportSection } from './report-dialog.tsx';
import { ShapeSection } from './shape-view.tsx';
import { AxisField, editSweep, typedValue, useSweep, type Swept } from './sweep-stage.tsx';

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
    <div className="entry">
      <span className="clipped">{name}</span>
      <IconButton icon={X} label={`Remove the ${kind}`} onClick={() => editSweep({ [kind]: null })} />
    </div>
  );
}

/** A map or a picture behind the points, and on the box's back plane. */
function BackdropSection({ sweep }: { readonly sweep: Sweep }) {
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

function VariableField({ label, of, ...swept }: Swept & { label: string; of: keyof Sweep['chosen'] }) {
  const { sample, chosen } = swept.sweep;
  const names = (of === 'response' ? attributesOf(sample) : numbersOf(sample)).map(({ name }) => name);
  const components = swept.explored.space.labels.slice(0, LISTED_COMPONENTS);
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
  const project = useProject((state) => state.project);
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
      <Warnings warnings={sweepWarnings(project, sweep)} most={Infinity} />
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
      {typeof chosen.response === 'string' && <FactorSwitches only={chosen.response} />}
      {response.kind === 'number' && <BreaksField response={response} breaks={settings.breaks} />}
      <ParamFields {...form} live={live} only={['smooth', 'reach', 'panels', 'meanOf']} />
    </Section>
  );
}

export function SweepInspector() {
  const swept = useSweep();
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
