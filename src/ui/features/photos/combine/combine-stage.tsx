import { Link, Unlink } from 'lucide-react';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Amounts } from '../../../../core/features/photos/combine/blends.ts';
import { AMOUNT_PARAMS, combinationParams } from '../../../../core/features/photos/params.ts';
import { param, valuesOf } from '../../../../core/params/param.ts';
import { useSettings } from '../../../../store/document/project.ts';
import {
  changeCombination,
  useCombination,
  type NamedCombination,
} from '../../../../store/features/photos/combination.ts';
import { combining, usePreview, type Made, type PreviewRequest } from '../../../../store/features/photos/previews.ts';
import { Empty, Hint, IconButton, ParamFields } from '../../../controls/index.ts';
import { Previewed } from '../picture.tsx';

/** The longest side of the picture while a slider moves, and once it rests. */
const DRAFT_SIDE = 640;
const FINE_SIDE = 1600;

const viewParams = {
  strip: param.switch(false, { label: 'As a strip' }),
  landmarks: param.switch(false, { label: 'Landmarks' }),
};
const useCombineView = create(() => ({ ...valuesOf(viewParams), linked: true }));

function requestFor(combination: NamedCombination, frames?: number): PreviewRequest<Made> {
  const { ingredients, recipe } = combination;
  const keys = ingredients.flatMap((each) => ('members' in each ? each.members : each)).map(({ plan }) => plan.name);
  // An average keeps nothing that the next could use, so any change ends it.
  const subject = JSON.stringify(recipe.kind === 'average' ? [keys, recipe] : keys);
  const isHybrid = recipe.kind === 'hybrid';
  const sides = isHybrid
    ? [DRAFT_SIDE / 2, FINE_SIDE / 2]
    : frames
      ? [DRAFT_SIDE / 2, DRAFT_SIDE]
      : [DRAFT_SIDE, FINE_SIDE];
  return { subject, passes: sides.map((side) => combining({ ...combination, side }, isHybrid ? 1 : frames)) };
}

export function CombineStage() {
  const { value, reason } = useCombination();
  const shown = value?.shown;
  const { landmarks, strip } = useCombineView();
  const { kind, frames } = useSettings('preparation').combination;
  const count = strip && kind !== 'average' ? frames : undefined;
  const preview = usePreview(useMemo(() => shown && requestFor(shown, count), [shown, count]));
  if (!shown) return reason ? <Empty title={reason} /> : null;
  return <Previewed label={shown.name} caption={shown.name} preview={preview} landmarks={landmarks} />;
}

function AmountSliders({ kind, amounts }: { kind: keyof typeof AMOUNT_PARAMS; amounts: Amounts }) {
  const linked = useCombineView((view) => view.linked) && amounts.shape === amounts.colour;
  function change(fields: Partial<Amounts>, label?: string, merge?: string) {
    const value = fields.shape ?? fields.colour;
    changeCombination({ [kind]: linked ? { shape: value, colour: value } : { ...amounts, ...fields } }, label, merge);
  }
  function toggleLink() {
    useCombineView.setState({ linked: !linked });
    if (amounts.shape !== amounts.colour) change({ colour: amounts.shape });
  }
  const shape = (
    <IconButton
      icon={linked ? Link : Unlink}
      label="Move shape and colour together"
      pressed={linked}
      onClick={toggleLink}
    />
  );
  return <ParamFields params={AMOUNT_PARAMS[kind]} values={amounts} extra={{ shape }} onChange={change} />;
}

export function CombineBar() {
  const settings = useSettings('preparation').combination;
  const view = useCombineView();
  const { kind } = settings;
  const live = { strip: { hidden: kind === 'average' }, landmarks: { disabled: view.strip && kind !== 'average' } };
  if (kind === 'hybrid') return <Hint>The smaller copies show how the picture looks from further away.</Hint>;
  return (
    <>
      {kind === 'component' ? (
        <ParamFields params={combinationParams} values={settings} only={['deviations']} onChange={changeCombination} />
      ) : (
        kind !== 'average' && <AmountSliders kind={kind} amounts={settings[kind]} />
      )}
      <ParamFields
        params={viewParams}
        values={view}
        live={live}
        onChange={(fields) => useCombineView.setState(fields)}
      />
    </>
  );
}
