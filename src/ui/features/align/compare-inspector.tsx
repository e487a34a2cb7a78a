import { ArrowUpDown } from 'lucide-react';
import { useMemo, useState } from 'react';
import { carried, conversionBetween } from '../../../core/features/align/carrying.ts';
import { csvText } from '../../../core/formats/csv-writer.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { chained, rowsOf, type Transform } from '../../../core/geometry/transform.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { formatLandmarkList } from '../../../core/model/landmark-list.ts';
import type { Space, Study } from '../../../core/model/study.ts';
import { thinnestAxis } from '../../../core/shape/comparison.ts';
import { gapsBetween, procrustesDistance } from '../../../core/shape/fit.ts';
import { currentStudy, useStudy } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { runOnce } from '../../../store/engine/tasks.ts';
import { aligned } from '../../../store/features/align/aligned.ts';
import {
  compareWith,
  comparing,
  heatCarrier,
  needsAlignment,
  useComparison,
  useComparisonForm,
  useDifferences,
  type Comparison,
  type ShapeChoice,
} from '../../../store/features/align/comparison.ts';
import { movedMeshFiles, type MovingSurface } from '../../../store/features/align/moved-surfaces.ts';
import { readAside } from '../../../store/features/files/read-aside.ts';
import { analysedStudy } from '../../../store/features/slide/slid.ts';
import {
  Button,
  Callout,
  Facts,
  Hint,
  IconButton,
  LandmarkListField,
  More,
  NumberField,
  ParamFields,
  pickFiles,
  Row,
  saveFile,
  Section,
  Select,
  Warnings,
  type LiveFields,
  type MenuItem,
} from '../../controls/index.ts';
import { figure } from './ranking.tsx';
import { landmarkItems, saveLandmarks, SaveMenu } from './save-menu.tsx';

async function saveMesh(name: string, moving: MovingSurface): Promise<void> {
  const files = await runOnce('Moving the mesh', (task) => movedMeshFiles(name, [moving], task));
  for (const file of files ?? []) saveFile(file.name, file);
}

/** Moves a mesh or more points, which lie in the moving shape's space, as that shape moved. */
async function carryFile(transform: Transform): Promise<void> {
  const [file] = await pickFiles({ multiple: false });
  const read = file && (await readAside([file]));
  if (!read) return;
  const { dims, space } = currentStudy();
  const { study } = read;
  const surface = read.unpaired.at(0)?.surface ?? study.specimens.at(0)?.surface;
  const own: Space = { ...study.space, axes: read.unpaired.at(0)?.axes ?? study.space.axes };
  if (surface ? surface.kind !== 'mesh' || dims !== 3 : study.dims !== dims)
    throw new DataError(`a fit in ${dims}D cannot move this.`, { file: file.name });
  const { transform: into, warnings } = conversionBetween(own, space, dims, file.name, 'the study');
  for (const text of warnings) notify({ tone: 'warning', text });
  const [move, name] = [chained(into, transform), `${stemOf(file.name)} fitted`];
  if (surface) return saveMesh(name, { surface, transform: move });
  saveLandmarks(name, { ...study, space, specimens: study.specimens.map((each) => carried(move, each)) }, 'dta');
}

function fitExports({ moving, transform }: Comparison): MenuItem[] {
  const name = `${moving.name} fitted`;
  const isSpecimen = currentStudy().specimens.some((specimen) => specimen.name === moving.name);
  const surface = moving.surface?.kind === 'mesh' ? moving.surface : undefined;
  return [
    ...landmarkItems('Fitted landmarks', name, () => ({ ...currentStudy(), specimens: [carried(transform, moving)] })),
    { label: 'The 4×4 matrix (CSV)', run: () => saveFile(`${name} matrix.csv`, csvText(rowsOf(transform))) },
    {
      label: 'Its mesh, moved (PLY)',
      disabled: !surface,
      run: () => surface && saveMesh(name, { surface, transform }),
    },
    { label: 'Carry another mesh or more points along…', disabled: !isSpecimen, run: () => carryFile(transform) },
  ];
}

function Weights() {
  const names = useStudy().template.landmarks.map(({ name }) => name);
  const form = useComparisonForm();
  const { weights } = form.values;
  const [inUse] = useState(weights.size > 0);
  const [chosen, choose] = useState<readonly number[]>([]);
  const landmarks = chosen.filter((landmark) => landmark < names.length);
  const weightOf = (landmark: number) => weights.get(names[landmark]) ?? 1;
  function weigh(weight: number) {
    const changed = new Map([...weights, ...landmarks.map((landmark) => [names[landmark], weight] as const)]);
    compareWith({ weights: new Map([...changed].filter(([, each]) => each !== 1)) });
  }
  const having = (weight: number) => formatLandmarkList([...names.keys()].filter((at) => weightOf(at) === weight));
  return (
    <More label="Weights" open={inUse}>
      <LandmarkListField
        label="Landmarks"
        tip="The landmarks to give a weight."
        count={names.length}
        value={landmarks}
        onChange={choose}
      />
      <NumberField
        label="Their weight"
        tip="Multiplies the centred points, so it counts squared. The rest have 1."
        disabled={landmarks.length === 0}
        value={new Set(landmarks.map(weightOf)).size === 1 ? weightOf(landmarks[0]) : undefined}
        min={0}
        step={0.1}
        onChange={weigh}
      />
      <Facts items={[...new Set(weights.values())].map((weight) => [`Weight ${weight}`, having(weight)])} />
      <ParamFields {...form} only={['weightedCentre']} />
      {weights.size > 0 && (
        <Row>
          <Button onClick={() => compareWith({ weights: new Map() })}>Reset the weights</Button>
        </Row>
      )}
    </More>
  );
}

function Matrix({ comparison }: { comparison: Comparison }) {
  return (
    <More label="Matrix">
      <table className="matrix" aria-label="Transformation matrix">
        <tbody>
          {rowsOf(comparison.transform).map((row, at) => (
            <tr key={at}>
              {row.map((entry, column) => (
                <td key={column} className="clipped" title={`${entry}`}>
                  {Number(entry.toPrecision(4))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </More>
  );
}

function FitSection({ comparison }: { comparison?: Comparison }) {
  const form = useComparisonForm();
  const { fits } = form.values;
  return (
    <Section title="Fit">
      <ParamFields {...form} only={['fits', 'scale', 'reflect']} />
      {fits && <Weights />}
      {fits && comparison && <Matrix comparison={comparison} />}
      {fits && comparison && <SaveMenu label="Save the fit" items={() => fitExports(comparison)} />}
    </Section>
  );
}

/** A column with more distinct values than this holds measurements, not groups. */
const MOST_GROUPS = 24;

function choicesIn({ specimens, table, template }: Study): [ShapeChoice, string][] {
  const groups = table.columns.flatMap(({ name: column }, at): [ShapeChoice, string][] => {
    const levels = [...new Set(table.rows.map(({ cells }) => cells[at].trim()))].filter(Boolean);
    if (levels.length > Math.min(MOST_GROUPS, table.rows.length / 2)) return [];
    levels.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return levels.map((level) => [{ is: 'group', column, level }, `Mean of ${column} ${level}`]);
  });
  const mirror: [ShapeChoice, string][] = template.pairs.length > 0 ? [[{ is: 'mirror' }, 'The other, mirrored']] : [];
  return [
    [{ is: 'shown' }, 'Shown specimen'],
    [{ is: 'mean' }, 'The mean'],
    ...mirror,
    ...groups,
    ...specimens.map(({ name }): [ShapeChoice, string] => [{ is: 'specimen', name }, name]),
  ];
}

function ShapeSelect({ side, ...labelling }: { side: 'target' | 'moving'; label: string; tip: string }) {
  const study = useStudy();
  const choices = useMemo(() => choicesIn(study), [study]);
  const key = JSON.stringify(useComparison().asked[side]);
  return (
    <Select
      {...labelling}
      value={choices.findIndex(([choice]) => JSON.stringify(choice) === key)}
      options={choices.map(([, label], at) => ({ value: at, label }))}
      onChange={(at) => {
        compareWith({ [side]: choices[at][0] });
        return needsAlignment(choices[at][0]) && aligned.start();
      }}
    />
  );
}

function shapeDistance({ target, moving, fitted }: Comparison): number {
  try {
    return procrustesDistance({ ...fitted, name: moving.name }, target);
  } catch (error) {
    if (error instanceof DataError) return NaN;
    throw error;
  }
}

function Distances({ comparison }: { comparison: Comparison }) {
  const { unit = '' } = useStudy().space;
  const all = gapsBetween(comparison.fitted, comparison.target);
  const gaps = all.filter(Number.isFinite);
  if (gaps.length === 0) return <Hint>They have no landmark in common.</Hint>;
  const largest = gaps.reduce((most, gap) => Math.max(most, gap));
  const squares = gaps.reduce((sum, gap) => sum + gap * gap, 0);
  return (
    <Facts
      items={[
        ['Procrustes distance', figure(shapeDistance(comparison))],
        ['Root mean square', `${figure(Math.sqrt(squares / gaps.length))} ${unit}`],
        [`Largest (landmark ${all.indexOf(largest) + 1})`, `${figure(largest)} ${unit}`],
      ]}
    />
  );
}

function ShowSection({ comparison }: { comparison: Comparison }) {
  const { specimens, dims } = useStudy();
  const form = useComparisonForm();
  const { axis = thinnestAxis(comparison.target), heat: measure, heatLimit } = form.values;
  const { spline, heat } = useDifferences(comparison);
  const problem = spline.reason ?? heat.reason;
  const carrier = heatCarrier(comparison, specimens);
  const isRatio = measure === 'area';
  const live: LiveFields<typeof form.params> = {
    axis: { hidden: dims === 2, value: axis },
    slice: { hidden: dims === 2 },
    heat: {
      ...(dims === 3 && !carrier && { disabled: true, help: 'Needs a specimen with a mesh.' }),
      ruledOut: { outward: dims === 2 && 'Needs a surface in 3D.' },
      also: () => ({ heatLimit: undefined }),
    },
    heatLimit: {
      value: heatLimit && isRatio ? 2 ** heatLimit : heatLimit,
      min: isRatio ? 1 : 0,
      also: (limit) => ({ heatLimit: (limit && isRatio ? Math.log2(limit) : limit) || undefined }),
    },
  };
  return (
    <Section title="Show">
      <ParamFields {...form} live={live} without={['fits', 'scale', 'reflect', 'weightedCentre']} />
      {measure !== 'none' && carrier && carrier !== comparison.target && (
        <Hint>On the mesh of {carrier.name}, warped to the reference.</Hint>
      )}
      {problem && <Callout tone="warning">{problem}</Callout>}
    </Section>
  );
}

/** Why there is no comparison. Out-of-date slid points are never replaced by the digitised ones. */
function Hindrance({ state, reason, asked }: ReturnType<typeof useComparison>) {
  const isUnslid = !analysedStudy.useStatus().value;
  const isUnaligned = !aligned.useStatus().value && [asked.target, asked.moving].some(needsAlignment);
  if (state === 'running') return <Hint>Working…</Hint>;
  return (
    <Callout tone="warning">
      {reason ?? (isUnslid ? 'The slid points are out of date.' : 'A mean needs the study to be aligned.')}
      {(isUnslid || isUnaligned) && (
        <Button onClick={() => comparing.start(asked)}>{isUnslid ? 'Slide again' : 'Align'}</Button>
      )}
    </Callout>
  );
}

export function CompareInspector() {
  const status = useComparison();
  const comparison = status.value;
  const exchange = () => compareWith({ target: status.asked.moving, moving: status.asked.target });
  return (
    <>
      <Section
        title="Two shapes"
        actions={<IconButton icon={ArrowUpDown} label="Exchange the two" onClick={exchange} />}
      >
        <ShapeSelect side="target" label="Reference" tip="Stays where it is, and gives the unit." />
        <ShapeSelect side="moving" label="Shape" tip="Is fitted onto the reference." />
        {!comparison && <Hindrance {...status} />}
        <Warnings warnings={comparison?.warnings} />
        {comparison && <Distances comparison={comparison} />}
      </Section>
      {comparison && <ShowSection comparison={comparison} />}
      <FitSection comparison={comparison} />
    </>
  );
}
