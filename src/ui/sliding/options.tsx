import { Plus, Trash2 } from 'lucide-react';
import type { SlidingSettings } from '../../core/model/sections/sliding.ts';
import { hasMesh } from '../../core/model/study.ts';
import { DEFAULT_STEP } from '../../core/sliding/plan.ts';
import { landmarksNamed } from '../../core/sliding/study-source.ts';
import { editSettings, useSettings, useStudy } from '../../store/project.ts';
import { Button, Checkbox, IconButton, LandmarkListField, NumberField, Segmented } from '../controls/index.ts';
import { TargetField } from './target-field.tsx';

const change = (fields: Partial<SlidingSettings>) => editSettings('change the sliding options', 'sliding', fields);

type Flag = {
  [Key in keyof SlidingSettings]-?: SlidingSettings[Key] extends boolean ? Key : never;
}[keyof SlidingSettings];

function Switch({ flag, ...rest }: { flag: Flag; label: string; tip: string; disabled?: boolean }) {
  return <Checkbox {...rest} value={useSettings('sliding')[flag]} onChange={(on) => change({ [flag]: on })} />;
}

interface NamesProps {
  readonly label: string;
  readonly tip?: string;
  readonly placeholder: string;
  readonly bare?: boolean;
  readonly names: readonly string[];
  onChange(names: string[]): void;
}

function NamesField({ names, onChange, ...rest }: NamesProps) {
  const { template } = useStudy();
  const { landmarks } = template;
  return (
    <LandmarkListField
      {...rest}
      count={landmarks.length}
      value={landmarksNamed(template, names)}
      onChange={(list) => onChange(list.map((landmark) => landmarks[landmark].name))}
    />
  );
}

const METHODS = [
  { value: 'bending', label: 'Bending', tip: 'Least bending energy from the target: smooth, and the usual choice' },
  { value: 'procrustes', label: 'Procrustes', tip: 'Least Procrustes distance to the target: each point on its own' },
] as const;

const useHasMeshes = () => useStudy().specimens.some(hasMesh);

export function MainOptions() {
  const [{ template }, { method }, hasMeshes] = [useStudy(), useSettings('sliding'), useHasMeshes()];
  return (
    <>
      <Segmented label="Minimise" options={METHODS} value={method} onChange={(value) => change({ method: value })} />
      <TargetField />
      {hasMeshes && (
        <Switch
          flag="onMeshes"
          label="Keep on the meshes"
          tip="Project the points back onto each specimen's mesh after every round"
        />
      )}
      {template.curves.length > 0 && (
        <Switch
          flag="holdOnCurves"
          label="Hold on the curves"
          tip="Keep curve points on the line that was drawn or digitised, and in order"
        />
      )}
      {template.pairs.length > 0 && (
        <Switch
          flag="symmetric"
          label="Symmetric target"
          tip="Average the target with its mirror image, by the template's left-right pairs"
        />
      )}
    </>
  );
}

function Weights() {
  const { weights } = useSettings('sliding');
  return (
    <>
      {weights.map((row, index) => (
        <div key={index} className="sliding-weight">
          <NamesField
            bare
            label="Weighted landmarks"
            placeholder="Landmarks, as 1:5,20"
            names={row.landmarks}
            onChange={(landmarks) => change({ weights: weights.with(index, { ...row, landmarks }) })}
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

export function MoreOptions() {
  const { iterations, tolerance, step, method, ignore, use, target, onMeshes } = useSettings('sliding');
  const projecting = useHasMeshes() && onMeshes;
  return (
    <>
      <NumberField
        label="Most rounds"
        whole
        min={1}
        value={iterations}
        onChange={(value) => change({ iterations: value })}
      />
      <NumberField
        label="Tolerance"
        tip="Stop when a round changes the mean by less than this squared Procrustes distance"
        min={0}
        step={1e-6}
        value={tolerance}
        onChange={(value) => change({ tolerance: value })}
      />
      <NumberField
        label="Step size"
        tip="The share of the way to the minimum that a round goes"
        min={0}
        max={1}
        step={0.1}
        value={step ?? DEFAULT_STEP[method]}
        onChange={(value) => change({ step: value === DEFAULT_STEP[method] ? undefined : value })}
      />
      <NamesField
        label="Ignore"
        tip="Landmarks that take no part, and stay as digitised"
        placeholder="None"
        names={ignore}
        onChange={(names) => change({ ignore: names })}
      />
      {method === 'procrustes' && (
        <NamesField
          label="Fit on"
          tip="The landmarks by which a specimen is fitted to the target"
          placeholder="All"
          names={use}
          onChange={(names) => change({ use: names })}
        />
      )}
      <Switch
        flag="growthCheck"
        label="Stop when the change grows"
        tip="Drop a round that changes more than the one before, and keep the last good one"
      />
      <Switch
        flag="recursive"
        label="Go on from the last round"
        tip="Off, every round starts from the digitised points"
      />
      {target.kind === 'mean' && (
        <>
          <Switch
            flag="initialFit"
            label="Start from the Procrustes mean"
            tip="Off, the first round slides toward the mean of the first two specimens"
          />
          <Switch flag="scaledMean" label="Scale specimens for the mean" tip="Off, size is kept, as in Morpho" />
        </>
      )}
      {projecting && (
        <>
          <Switch
            flag="projectFixed"
            label="Project fixed landmarks too"
            tip="Off, they stay exactly as digitised, on the mesh or not"
          />
          <Switch
            flag="smoothNormals"
            label="Smooth the normals"
            tip="Take tangent planes from normals averaged over nearby vertices, for noisy scans"
          />
          <Switch
            flag="keepSide"
            label="Keep to the same side"
            tip="Project only onto surface that faces as before, so that no point passes through thin bone"
          />
        </>
      )}
      <Weights />
    </>
  );
}
