import { Link, Unlink } from 'lucide-react';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Amounts } from '../../../../core/features/photos/combine/blends.ts';
import type { Combined } from '../../../../core/features/photos/combine/recipe.ts';
import type { Photo } from '../../../../core/model/photo.ts';
import { useSettings } from '../../../../store/document/project.ts';
import {
  changeCombination as change,
  useCombination,
  type NamedCombination,
} from '../../../../store/features/photos/combination.ts';
import { usePreview, type Pass, type PreviewRequest } from '../../../../store/features/photos/previews.ts';
import { Checkbox, Empty, IconButton, Slider } from '../../../controls/index.ts';
import { Previewed } from '../previewed.tsx';
import { WithSources, type Sources } from './with-sources.tsx';

/** The longest side of the picture while a slider moves, and once it rests. */
const DRAFT_SIDE = 640;
const FINE_SIDE = 1600;

const useCombineView = create(() => ({ landmarks: false, strip: false, linked: true }));

function requestFor(combination: NamedCombination, frames?: number): PreviewRequest<{ photo: Photo } | Combined> {
  const { ingredients, recipe } = combination;
  const still =
    (side: number): Pass<Combined> =>
    (worker, options) =>
      worker.run('photos.combine', { ...combination, side }, options);
  const strip =
    (side: number): Pass<{ photo: Photo }> =>
    async (worker, options) => ({
      photo: await worker.run('photos.strip', { ...combination, side, frames: frames ?? 1 }, options),
    });
  const keys = ingredients.flatMap((each) => ('members' in each ? each.members : each)).map(({ plan }) => plan.name);
  // An average keeps nothing that the next could use, so any change ends it.
  const subject = JSON.stringify(recipe.kind === 'average' ? [keys, recipe] : keys);
  if (recipe.kind === 'hybrid') return { subject, passes: [DRAFT_SIDE / 2, FINE_SIDE / 2].map(strip) };
  return { subject, passes: frames ? [DRAFT_SIDE / 2, DRAFT_SIDE].map(strip) : [DRAFT_SIDE, FINE_SIDE].map(still) };
}

function Stage({ photos, explored }: Sources) {
  const combination = useCombination(photos, explored);
  const { landmarks, strip } = useCombineView();
  const { kind, frames } = useSettings('preparation').combination;
  const count = strip && kind !== 'average' ? frames : undefined;
  const preview = usePreview(
    useMemo(() => (typeof combination === 'string' ? undefined : requestFor(combination, count)), [combination, count]),
  );
  if (typeof combination === 'string') return <Empty title={combination} />;
  return (
    <Previewed label={combination.name} preview={preview} landmarks={landmarks}>
      <p className="photo-caption">
        <span>{combination.name}</span>
      </p>
    </Previewed>
  );
}

export const CombineStage = () => <WithSources Panel={Stage} />;

const RANGES = { morph: [-0.5, 1.5], transform: [-2, 2], symmetrise: [-1, 1] };
const percent = (value: number) => `${Math.round(100 * value)}%`;

function AmountSliders({ kind, amounts }: { kind: keyof typeof RANGES; amounts: Amounts }) {
  const linked = useCombineView((view) => view.linked) && amounts.shape === amounts.colour;
  const [min, max] = RANGES[kind];
  const set = (fields: Partial<Amounts>) => change({ [kind]: { ...amounts, ...fields } }, `${kind} amount`);
  const slider = (part: keyof Amounts, label: string) => (
    <Slider
      label={label}
      min={min}
      max={max}
      step={0.01}
      format={percent}
      value={amounts[part]}
      onChange={(value) => set(linked ? { shape: value, colour: value } : { [part]: value })}
    />
  );
  function toggleLink() {
    useCombineView.setState({ linked: !linked });
    if (amounts.shape !== amounts.colour) set({ colour: amounts.shape });
  }
  return (
    <>
      {slider('shape', 'Shape')}
      <IconButton
        icon={linked ? Link : Unlink}
        label="Move shape and colour together"
        pressed={linked}
        onClick={toggleLink}
      />
      {slider('colour', 'Colour')}
    </>
  );
}

export function CombineBar() {
  const settings = useSettings('preparation').combination;
  const { landmarks, strip } = useCombineView();
  const { kind } = settings;
  if (kind === 'hybrid')
    return <p className="photo-bar hint">The smaller copies show how the picture looks from further away.</p>;
  return (
    <div className="photo-bar">
      {kind === 'component' ? (
        <Slider
          label="Along it"
          min={-5}
          max={5}
          step={0.05}
          format={(value) => `${value.toFixed(1)} SD`}
          value={settings.deviations}
          onChange={(deviations) => change({ deviations }, 'deviations')}
        />
      ) : (
        kind !== 'average' && <AmountSliders kind={kind} amounts={settings[kind]} />
      )}
      {kind !== 'average' && (
        <Checkbox label="As a strip" value={strip} onChange={(on) => useCombineView.setState({ strip: on })} />
      )}
      <Checkbox
        label="Landmarks"
        disabled={strip && kind !== 'average'}
        value={landmarks}
        onChange={(on) => useCombineView.setState({ landmarks: on })}
      />
    </div>
  );
}
