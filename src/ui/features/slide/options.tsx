import { Plus, Trash2 } from 'lucide-react';
import { MEAN_ONLY, slidingParams } from '../../../core/features/slide/params.ts';
import type { SlidingSettings } from '../../../core/features/slide/settings.ts';
import { hasMesh } from '../../../core/model/study.ts';
import { editSettings, useSettings, useStudy } from '../../../store/document/project.ts';
import { Button, IconButton, LandmarksField, NumberField, ParamFields } from '../../controls/index.ts';
import { TargetField } from './target-field.tsx';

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
