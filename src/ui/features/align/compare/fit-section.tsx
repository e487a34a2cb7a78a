import { Download } from 'lucide-react';
import { useState } from 'react';
import { rowsOf } from '../../../../core/geometry/transform.ts';
import { formatLandmarkList } from '../../../../core/model/landmark-list.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { compareWith, useComparisonForm, type Comparison } from '../../../../store/features/align/comparison.ts';
import {
  Button,
  Facts,
  LandmarkListField,
  Menu,
  More,
  NumberField,
  ParamFields,
  Row,
  Section,
} from '../../../controls/index.ts';
import { fitExports } from './fit-exports.ts';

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

export function FitSection({ comparison }: { comparison?: Comparison }) {
  const form = useComparisonForm();
  const { fits } = form.values;
  return (
    <Section title="Fit">
      <ParamFields {...form} only={['fits', 'scale', 'reflect']} />
      {fits && <Weights />}
      {fits && comparison && (
        <>
          <Matrix comparison={comparison} />
          <Menu items={() => fitExports(comparison)}>
            <Button wide icon={Download}>
              Save the fit
            </Button>
          </Menu>
        </>
      )}
    </Section>
  );
}
