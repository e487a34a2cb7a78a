import { Clapperboard, Download, GalleryHorizontal, Minus, Plus } from 'lucide-react';
import { PLAIN_PCA } from '../../../../core/features/explore/params.ts';
import { axisLabel } from '../../../../core/features/explore/space-figures.ts';
import {
  combinationParams,
  KIND_PARAMS,
  warpParams,
  type CombinationSettings,
} from '../../../../core/features/photos/params.ts';
import { usualFeatures } from '../../../../core/features/photos/prepare/features.ts';
import type { SetPlan } from '../../../../core/features/photos/prepare/plan.ts';
import { counted } from '../../../../core/model/wording.ts';
import type { Params } from '../../../../core/params/param.ts';
import type { FrameSource } from '../../../../scene/features/record/movie.ts';
import { currentProject, useSettings } from '../../../../store/document/project.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import { exploring } from '../../../../store/features/explore/explored.ts';
import {
  changeCombination,
  changesOnePhoto,
  usableSet,
  useCombination,
  withPicksFilled,
  type NamedCombination,
} from '../../../../store/features/photos/combination.ts';
import { combinedZip, movieFrames, pictureMade } from '../../../../store/features/photos/exports.ts';
import { photoSet } from '../../../../store/features/photos/photo-set.ts';
import { combining } from '../../../../store/features/photos/previews.ts';
import { Button, Hint, More, ParamFields, Row, saveMade, Section, Select } from '../../../controls/index.ts';
import { offerMovie } from '../../record/movie-dialog.tsx';
import { FeaturesField, OutputFields } from '../fields.tsx';
import { drawPhoto, SkippedPhotos } from '../picture.tsx';
import { PickField } from './pick-field.tsx';

interface KindProps {
  /** With every pick filled. */
  settings: CombinationSettings;
  set: SetPlan;
}

const HINTS: Partial<Record<CombinationSettings['kind'], string>> = {
  transform: 'Moves the selected photo by the difference between two photos or averages.',
  component: 'Reshapes the selected photo along a principal component of the aligned study.',
  symmetrise: 'Mixes the selected photo with its mirror image, by the template’s left-right pairs.',
};

function ChainField({ settings: { chain }, set }: KindProps) {
  const change = (picks: typeof chain) => changeCombination({ chain: picks });
  return (
    <>
      {chain.map((pick, at) => (
        <PickField
          key={at}
          label={at === 0 ? 'From' : at === chain.length - 1 ? 'To' : 'Through'}
          photos={set.photos}
          value={pick}
          onChange={(names) => change(chain.with(at, names))}
        />
      ))}
      <Row>
        <Button icon={Plus} onClick={() => change([...chain, []])}>
          Add a photo
        </Button>
        {chain.length > 2 && (
          <Button icon={Minus} onClick={() => change(chain.slice(0, -1))}>
            Drop the last
          </Button>
        )}
      </Row>
    </>
  );
}

function ComponentField({ value }: { value: number }) {
  const { value: explored } = exploring.use(PLAIN_PCA);
  if (!explored)
    return (
      <Button wide onClick={() => aligned.start()}>
        Align the study
      </Button>
    );
  const options = explored.space.labels.map((_, at) => ({ value: at + 1, label: axisLabel(explored.space, at) }));
  const { label } = combinationParams.component;
  return <Select {...{ label, value, options }} onChange={(component) => changeCombination({ component })} />;
}

function KindFields({ settings, set }: KindProps) {
  const params: Params = KIND_PARAMS[settings.kind];
  const picks = (['averaged', 'from', 'to', 'near', 'far'] as const).map((key) => [
    key,
    <PickField
      key={key}
      label={combinationParams[key].label}
      photos={set.photos}
      value={settings[key]}
      onChange={(names) => changeCombination({ [key]: names })}
    />,
  ]);
  const extra = {
    ...Object.fromEntries(picks),
    chain: <ChainField settings={settings} set={set} />,
    component: <ComponentField value={settings.component} />,
  };
  return (
    <>
      {HINTS[settings.kind] && <Hint>{HINTS[settings.kind]}</Hint>}
      <ParamFields
        {...{ params, extra }}
        values={settings}
        live={{ component: { hidden: true } }}
        onChange={changeCombination}
      />
    </>
  );
}

function WarpFields({ settings, set: { template } }: KindProps) {
  const { kind, background, edge, region = usualFeatures(template) } = settings;
  const isPlain = background === 'black' || background === 'transparent';
  const features = (
    <FeaturesField
      of={{ ...warpParams.region, empty: 'All landmarks' }}
      template={template}
      value={region}
      onChange={(chosen) => changeCombination({ region: chosen })}
    />
  );
  return (
    <ParamFields
      params={warpParams}
      values={settings}
      only={kind === 'hybrid' ? ['method'] : undefined}
      live={{ edge: { ruledOut: { seamless: isPlain }, value: isPlain && edge === 'seamless' ? 'soft' : edge } }}
      extra={{ region: features }}
      onChange={changeCombination}
    />
  );
}

const SECONDS_A_LEG = 2;

function movieOf(combination: NamedCombination): FrameSource {
  const { name, ingredients, recipe } = combination;
  const frames = movieFrames(combination);
  const canvas = new OffscreenCanvas(1, 1);
  const [first] = ingredients;
  const { plan } = 'members' in first ? first.members[0] : first;
  const legs = recipe.kind === 'morph' ? ingredients.length - 1 : 1;
  return {
    name,
    aspect: plan.width / plan.height,
    frameCount: (frameRate) => Math.round(frameRate * SECONDS_A_LEG * legs),
    async draw(context, { index, count, width, height }) {
      const { photo } = await frames.at(index / Math.max(1, count - 1), Math.max(width, height));
      drawPhoto(canvas, photo);
      const zoom = Math.min(width / photo.width, height / photo.height);
      const across = zoom * photo.width;
      const down = zoom * photo.height;
      context.imageSmoothingQuality = 'high';
      context.drawImage(canvas, (width - across) / 2, (height - down) / 2, across, down);
    },
    close: frames.close,
  };
}

function SaveSection({ settings, set }: KindProps) {
  const { value } = useCombination();
  if (!value) return null;
  const { shown, of } = value;
  const { kind, frames } = settings;
  const saveStill = () => saveMade(pictureMade('Making the picture', shown.name, combining(shown)));
  const saveStrip = () => saveMade(pictureMade('Making the strip', `${shown.name} strip`, combining(shown, frames)));
  const saveEach = () => saveMade(combinedZip(`${currentProject().name} ${kind}`, set.photos.map(of), set));
  return (
    <Section title="Export">
      <Row>
        <Button variant="primary" icon={Download} onClick={saveStill}>
          Picture
        </Button>
        <Button
          tip="A zip of the picture and its landmark file"
          onClick={() => saveMade(combinedZip(shown.name, [shown], set))}
        >
          With landmarks
        </Button>
      </Row>
      {kind !== 'average' && (
        <Row>
          <Button icon={GalleryHorizontal} tip="The pictures side by side" onClick={saveStrip}>
            {kind === 'hybrid' ? 'At several sizes' : 'Strip'}
          </Button>
          {kind !== 'hybrid' && (
            <Button icon={Clapperboard} onClick={() => offerMovie(movieOf(shown))}>
              Movie…
            </Button>
          )}
        </Row>
      )}
      {changesOnePhoto(settings) && (
        <Button wide tip="A zip of every photo changed in this way, with its landmark file" onClick={saveEach}>
          For all {counted(set.photos.length, 'photo')}
        </Button>
      )}
      <More label="Formats">
        <OutputFields set={set} />
        <ParamFields params={combinationParams} values={settings} only={['frames']} onChange={changeCombination} />
      </More>
    </Section>
  );
}

export function CombineInspector() {
  const { value: photos } = photoSet.use();
  const { combination, steps } = useSettings('preparation');
  if (!photos) return null;
  const set = usableSet(photos, combination.prepared);
  const props = { settings: withPicksFilled(combination, set), set };
  const form = { params: combinationParams, values: combination, onChange: changeCombination };
  return (
    <>
      <Section title="Combine">
        <ParamFields {...form} only={['kind']} />
        {set.photos.length > 0 && <KindFields {...props} />}
        {steps.length > 0 && <ParamFields {...form} only={['prepared']} />}
        <SkippedPhotos skipped={set.skipped} />
      </Section>
      <Section title="Warp">
        <WarpFields {...props} />
      </Section>
      <SaveSection {...props} />
    </>
  );
}
