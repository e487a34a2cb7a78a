import { Clapperboard, RotateCcw } from 'lucide-react';
import { useState } from 'react';
import { spaceColour, type Explored } from '../../../core/features/explore/explored.ts';
import type { OrdinationSettings } from '../../../core/features/explore/params.ts';
import { plottedAxes } from '../../../core/features/explore/space-figures.ts';
import { axisEnds } from '../../../core/features/statistics/analyses/ordination.ts';
import { extentOf, roundStep } from '../../../core/geometry/extent.ts';
import { indicesUpTo, type Configuration } from '../../../core/model/configuration.ts';
import { groupColours } from '../../../core/plots/palette.ts';
import { meanShape } from '../../../core/shape/procrustes.ts';
import { membersOf } from '../../../core/stats/samples/attributes.ts';
import { useExploration } from '../../../store/features/explore/explored.ts';
import {
  moveProbe,
  probedShape,
  probeShape,
  setProbe,
  useExplorationView,
  useProbe,
} from '../../../store/features/explore/view.ts';
import { recordShapes } from '../../../store/features/explore/warps.ts';
import { Button, IconButton, More, NumberField, Row, Section, Slider } from '../../controls/index.ts';

const SLIDERS = 4;
/** A slider reaches this far beyond the farthest specimen. */
const BEYOND = 1.5;
const MOST_MEANS = 40;

/** The columns that the shapes of a morphospace rest on. */
const columnsOf = ({ group, average }: OrdinationSettings) => [group, average];

/** A warp from the overall mean, which is then not the middle of its shapes. */
function recordFromMean({ space }: Explored, name: string, shape: Configuration, columns: (string | undefined)[]) {
  recordShapes(`Mean to ${name}`, [{ ...space.mean, name: 'Mean' }, shape], columns, { centred: false });
}

function AxisRow({ explored: { space, settings }, axis }: { readonly explored: Explored; readonly axis: number }) {
  const score = useExplorationView(({ probe }) => (probe?.space === space ? (probe.scores[axis] ?? 0) : 0));
  const label = space.labels[axis];
  const extent = extentOf(space.scores.map((row) => row[axis]));
  const reach = BEYOND * Math.max(-extent[0], extent[1]);
  const step = roundStep(reach, 100);
  const limit = step * Math.ceil(reach / step);
  const move = (value: number) => moveProbe(space, [[axis, Math.abs(value) < step * 1e-6 ? 0 : value]]);
  return (
    <div className="explore-axis">
      <span>{label}</span>
      <Slider
        bare
        label={label}
        tip={`The score on ${label}`}
        min={-limit}
        max={limit}
        step={step}
        value={score}
        format={() => ''}
        onChange={move}
      />
      <NumberField bare label={`${label} score`} digits={3} step={10 * step} value={score} onChange={move} />
      <IconButton
        icon={Clapperboard}
        label={`Record a warp along ${label}`}
        onClick={() => recordShapes(label, axisEnds(space, axis), columnsOf(settings))}
      />
    </div>
  );
}

function GroupMeans({ explored }: { readonly explored: Explored }) {
  const { sample } = explored;
  const factor = spaceColour(explored, useExploration('morphospace').colour);
  if (factor?.kind !== 'factor' || factor.levels.length < 2 || factor.levels.length > MOST_MEANS) return null;
  const members = membersOf(factor);
  const columns = [factor.name, explored.settings.average];
  const colours = groupColours(members.length);
  const meanOf = (code: number): Configuration => ({
    ...meanShape(members[code].map((at) => sample.shapes[at])),
    name: `Mean of ${factor.levels[code]}`,
  });
  return (
    <More label={`Means by ${factor.name}`} open={members.length <= 4}>
      {factor.levels.map((level, code) => (
        <div key={level} className="entry">
          <Button
            variant="quiet"
            tip="Show this group's mean shape"
            aria-label={`Show the mean of ${level}`}
            onClick={() => probeShape(explored, meanOf(code))}
          >
            <span className="swatch" style={{ color: colours[code] }} />
            <span className="clipped">{level}</span>
            <span className="muted">{members[code].length}</span>
          </Button>
          <IconButton
            icon={Clapperboard}
            label={`Record a warp to the mean of ${level}`}
            onClick={() => recordFromMean(explored, level, meanOf(code), columns)}
          />
        </div>
      ))}
      <Button
        icon={Clapperboard}
        tip="A warp from each group's mean to the next"
        onClick={() => recordShapes(`Means by ${factor.name}`, indicesUpTo(members.length).map(meanOf), columns)}
      >
        Record all means
      </Button>
    </More>
  );
}

function ProbeButtons({ explored }: { readonly explored: Explored }) {
  const probe = useProbe(explored.space);
  function record() {
    const shape = probedShape(explored, probe);
    recordFromMean(explored, shape.name ?? '', shape, columnsOf(explored.settings));
  }
  return (
    <Row>
      <IconButton
        icon={RotateCcw}
        label="Back to the mean shape"
        keys="0"
        disabled={!probe}
        onClick={() => setProbe(undefined)}
      />
      <IconButton
        icon={Clapperboard}
        label="Record a warp from the mean to this shape"
        disabled={!probe}
        onClick={record}
      />
    </Row>
  );
}

/** Sliders in score units, and the group means. */
export function WalkSection({ explored }: { readonly explored: Explored }) {
  const { space } = explored;
  const [count, setCount] = useState(SLIDERS);
  const plotted = plottedAxes(space, useExploration('morphospace'));
  const axes = indicesUpTo(space.labels.length).filter((axis) => axis < count || plotted.includes(axis));
  return (
    <Section title="Shape" actions={<ProbeButtons explored={explored} />}>
      {axes.map((axis) => (
        <AxisRow key={axis} explored={explored} axis={axis} />
      ))}
      {axes.length < space.labels.length && (
        <Button variant="quiet" onClick={() => setCount(2 * count)}>
          More axes
        </Button>
      )}
      <GroupMeans explored={explored} />
    </Section>
  );
}
