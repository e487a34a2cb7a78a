import { Minus, Plus } from 'lucide-react';
import type { Explored } from '../../../../core/features/explore/explored.ts';
import type { SetPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { CombinationSettings } from '../../../../core/features/photos/settings.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import { changeCombination as change } from '../../../../store/features/photos/combination.ts';
import { Button, Checkbox, Hint, Row, Segmented, Select } from '../../../controls/index.ts';
import { worded } from '../worded.ts';
import { PickField } from './pick-field.tsx';

export interface KindProps {
  /** With every pick filled. */
  settings: CombinationSettings;
  set: SetPlan;
  explored?: Explored;
}

function Pick({
  settings,
  set,
  field,
  label,
}: KindProps & { field: 'averaged' | 'from' | 'to' | 'near' | 'far'; label: string }) {
  return (
    <PickField
      label={label}
      photos={set.photos}
      value={settings[field]}
      onChange={(names) => change({ [field]: names })}
    />
  );
}

function MorphFields({ settings: { chain, alignMorph }, set }: KindProps) {
  const labelOf = (at: number) => (at === 0 ? 'From' : at === chain.length - 1 ? 'To' : 'Through');
  return (
    <>
      {chain.map((pick, at) => (
        <PickField
          key={at}
          label={labelOf(at)}
          photos={set.photos}
          value={pick}
          onChange={(names) => change({ chain: chain.with(at, names) })}
        />
      ))}
      <Row>
        <Button icon={Plus} onClick={() => change({ chain: [...chain, []] })}>
          Add a photo
        </Button>
        {chain.length > 2 && (
          <Button icon={Minus} onClick={() => change({ chain: chain.slice(0, -1) })}>
            Drop the last
          </Button>
        )}
      </Row>
      <Checkbox
        label="Align onto the first"
        tip="Take out the differences in place, turn and size"
        value={alignMorph}
        onChange={(on) => change({ alignMorph: on })}
      />
    </>
  );
}

const AverageFields = (props: KindProps) => (
  <>
    <Pick {...props} field="averaged" label="Photos" />
    <Checkbox
      label="Align by Procrustes"
      tip="Take out the differences in place, turn and size"
      value={props.settings.alignAverage}
      onChange={(on) => change({ alignAverage: on })}
    />
  </>
);

const TransformFields = (props: KindProps) => (
  <>
    <Hint>Moves the selected photo by the difference between two photos or averages.</Hint>
    <Pick {...props} field="from" label="From" />
    <Pick {...props} field="to" label="To" />
  </>
);

function ComponentFields({ settings, explored }: KindProps) {
  if (!explored)
    return (
      <Button wide onClick={() => aligned.start()}>
        Align the study
      </Button>
    );
  const { labels, proportion } = explored.space;
  const options = labels.map((label, at) => ({
    value: at + 1,
    label: `${label} (${(100 * proportion[at]).toFixed(1)}%)`,
  }));
  return (
    <>
      <Hint>Reshapes the selected photo along a principal component of the aligned study.</Hint>
      <Select
        label="Component"
        value={settings.component}
        options={options}
        onChange={(component) => change({ component })}
      />
    </>
  );
}

const SymmetriseFields = () => (
  <Hint>Mixes the selected photo with its mirror image, by the template’s left-right pairs.</Hint>
);

function HybridFields(props: KindProps) {
  const { emphasis, matchShape, grey } = props.settings;
  return (
    <>
      <Pick {...props} field="near" label="From near" />
      <Pick {...props} field="far" label="From afar" />
      <Segmented
        label="Emphasis"
        value={emphasis}
        options={worded({ near: 'Near', balanced: 'Balanced', far: 'Far' })}
        onChange={(chosen) => change({ emphasis: chosen })}
      />
      <Checkbox
        label="Match shapes"
        tip="Warp both to their mean shape, so that no outline shows twice"
        value={matchShape}
        onChange={(on) => change({ matchShape: on })}
      />
      <Checkbox label="Greyscale" value={grey} onChange={(on) => change({ grey: on })} />
    </>
  );
}

export const KIND_FIELDS = {
  morph: MorphFields,
  average: AverageFields,
  transform: TransformFields,
  component: ComponentFields,
  symmetrise: SymmetriseFields,
  hybrid: HybridFields,
};
