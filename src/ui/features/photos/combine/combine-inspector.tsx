import { Clapperboard, Download, GalleryHorizontal } from 'lucide-react';
import { usualFeatures } from '../../../../core/features/photos/combine/region.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentProject, useSettings } from '../../../../store/document/project.ts';
import {
  changeCombination as change,
  changesOnePhoto,
  combinationOf,
  usableSet,
  useCombination,
  withPicksFilled,
} from '../../../../store/features/photos/combination.ts';
import { Button, Checkbox, More, NumberField, Row, Section, Segmented, Select } from '../../../controls/index.ts';
import { offerMovie } from '../../record/movie-dialog.tsx';
import { FeaturesField } from '../features-field.tsx';
import { OutputFields } from '../output.tsx';
import { SkippedPhotos } from '../skipped-photos.tsx';
import { worded } from '../worded.ts';
import { KIND_FIELDS, type KindProps } from './kind-fields.tsx';
import { movieOf, saveStill, saveStrip, saveWithLandmarks } from './saving.ts';
import { WithSources, type Sources } from './with-sources.tsx';

const KINDS = worded({
  morph: 'Morph',
  average: 'Average',
  transform: 'Along a difference',
  component: 'Along a component',
  symmetrise: 'Symmetrise',
  hybrid: 'Hybrid image',
});
const METHODS = worded({
  triangles: ['Triangles', 'Delaunay triangles, as in WebMorph and facemorpher'],
  spline: ['Spline', 'The thin-plate spline: smooth, and slower'],
});
const BACKGROUNDS = worded({
  warped: 'Warped with the rest',
  averaged: 'Averaged, not warped',
  first: 'The first photo’s',
  black: 'Black',
  transparent: 'Transparent',
});
const EDGES = worded({
  hard: 'Hard',
  soft: 'Soft',
  seamless: ['Seamless', 'A Poisson blend, which takes on the colours of the background'],
});

function BackgroundFields({ settings: { background, edge, region }, set: { template } }: KindProps) {
  const isPlain = background === 'black' || background === 'transparent';
  const edges = EDGES.map((option) => ({ ...option, disabled: isPlain && option.value === 'seamless' }));
  return (
    <>
      <Select
        label="Background"
        value={background}
        options={BACKGROUNDS}
        onChange={(chosen) => change({ background: chosen })}
      />
      {background !== 'warped' && (
        <>
          <FeaturesField
            label="In front"
            template={template}
            value={region ?? usualFeatures(template)}
            onChange={(features) => change({ region: features })}
          />
          <Segmented
            label="Edge"
            value={isPlain && edge === 'seamless' ? 'soft' : edge}
            options={edges}
            onChange={(chosen) => change({ edge: chosen })}
          />
        </>
      )}
    </>
  );
}

function SaveSection({ photos, explored, settings, set }: Sources & KindProps) {
  const combination = useCombination(photos, explored);
  if (typeof combination === 'string') return null;
  const { kind, frames } = settings;
  const ofEach = () => set.photos.map(({ name }) => combinationOf(photos, settings, name, explored, true));
  return (
    <Section title="Export">
      <Row>
        <Button variant="primary" icon={Download} onClick={() => saveStill(combination)}>
          Picture
        </Button>
        <Button
          tip="A zip of the picture and its landmark file"
          onClick={() => saveWithLandmarks(combination.name, [combination], set)}
        >
          With landmarks
        </Button>
      </Row>
      {kind !== 'average' && (
        <Row>
          <Button
            icon={GalleryHorizontal}
            tip="The pictures side by side"
            onClick={() => saveStrip(combination, frames)}
          >
            {kind === 'hybrid' ? 'At several sizes' : 'Strip'}
          </Button>
          {kind !== 'hybrid' && (
            <Button icon={Clapperboard} onClick={() => offerMovie(movieOf(combination))}>
              Movie…
            </Button>
          )}
        </Row>
      )}
      {changesOnePhoto(settings) && (
        <Button
          wide
          tip="A zip of every photo changed in this way, with its landmark file"
          onClick={() => saveWithLandmarks(`${currentProject().name} ${kind}`, ofEach(), set)}
        >
          For all {counted(set.photos.length, 'photo')}
        </Button>
      )}
      <More label="Formats">
        <OutputFields set={set} />
        <NumberField
          label="In a strip"
          whole
          min={2}
          max={25}
          value={frames}
          onChange={(count) => change({ frames: count })}
        />
      </More>
    </Section>
  );
}

function Panel({ photos, explored }: Sources) {
  const { combination, steps } = useSettings('preparation');
  const set = usableSet(photos, combination.prepared);
  const props = { settings: withPicksFilled(combination, set), set, explored };
  const { kind, method, prepared } = combination;
  const Fields = KIND_FIELDS[kind];
  return (
    <>
      <Section title="Combine">
        <Select label="Make" value={kind} options={KINDS} onChange={(chosen) => change({ kind: chosen })} />
        {set.photos.length > 0 && <Fields {...props} />}
        {steps.length > 0 && (
          <Checkbox
            label="Use the prepared photos"
            tip="After the steps of Prepare, in Align"
            value={prepared}
            onChange={(on) => change({ prepared: on })}
          />
        )}
        <SkippedPhotos skipped={set.skipped} />
      </Section>
      <Section title="Warp">
        <Segmented label="By" value={method} options={METHODS} onChange={(chosen) => change({ method: chosen })} />
        {kind !== 'hybrid' && <BackgroundFields {...props} />}
      </Section>
      <SaveSection photos={photos} {...props} />
    </>
  );
}

export const CombineInspector = () => <WithSources Panel={Panel} />;
