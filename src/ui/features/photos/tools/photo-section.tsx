import { Check, Ruler, ScanFace, Search, SunMedium } from 'lucide-react';
import { withGuessesAccepted } from '../../../../core/features/photos/face/face-points.ts';
import { withFaceFeatures } from '../../../../core/features/photos/face/face-template.ts';
import { runsUp } from '../../../../core/image/photo-frame.ts';
import { plainTone } from '../../../../core/image/tone.ts';
import { isGuess, landmarksWhere } from '../../../../core/model/placement.ts';
import { withSpecimen } from '../../../../core/model/study.ts';
import { counted } from '../../../../core/model/wording.ts';
import { param } from '../../../../core/params/param.ts';
import { editStudy } from '../../../../store/document/project.ts';
import { commit } from '../../../../store/features/digitise/actions.ts';
import type { ShownSpecimen } from '../../../../store/features/digitise/shown-specimen.ts';
import { findFaces, hasOpenLandmarks } from '../../../../store/features/photos/find-faces.ts';
import { photoFileOf } from '../../../../store/features/photos/photo-set.ts';
import { setPhotoScale, toggleLoupe, toggleRuler, usePhotoTools } from '../../../../store/features/photos/tools.ts';
import { progressOf } from '../../../../store/view/specimen-list.ts';
import { usePhotoTone } from '../../../../store/view/view.ts';
import {
  Button,
  Callout,
  Hint,
  IconButton,
  More,
  NumberField,
  ParamFields,
  Popover,
  Row,
  Section,
  Segmented,
} from '../../../controls/index.ts';

const toneSlider = (label: string) => param.number(0, { label, min: -1, max: 1, unit: '%', slider: true });
const toneParams = { brightness: toneSlider('Brightness'), contrast: toneSlider('Contrast') };

function ToneControl() {
  const tone = usePhotoTone();
  const isChanged = tone.brightness !== 0 || tone.contrast !== 0;
  return (
    <Popover trigger={<IconButton icon={SunMedium} label="Brightness and contrast" pressed={isChanged} />}>
      <ParamFields params={toneParams} values={tone} onChange={(fields) => usePhotoTone.setState(fields)} />
      <Button onClick={() => usePhotoTone.setState(plainTone)}>Reset</Button>
    </Popover>
  );
}

const DIRECTIONS = [
  { value: 'down', label: 'Down' },
  { value: 'up', label: 'Up' },
] as const;

/** For landmarks from a file that does not say how they lie on the photo. Neither choice changes a coordinate. */
function Placement({ shown: { study, specimen } }: { shown: ShownSpecimen }) {
  const setDirection = (yAxis: 'up' | 'down') =>
    editStudy('change the direction of y', (now) => ({ ...now, space: { ...now.space, yAxis } }));
  const resize = (pixels: number) =>
    editStudy('resize the photo', (now) =>
      withSpecimen(now, specimen.name, (each) => ({ ...each, scale: 1 / pixels })),
    );
  return (
    <More label="Landmarks miss the photo?">
      <Hint>These move the photo under them and change no coordinate.</Hint>
      <Segmented
        label="y runs"
        tip="For every photo of the study"
        value={runsUp(study.space) ? 'up' : 'down'}
        options={DIRECTIONS}
        onChange={setDirection}
      />
      <NumberField label="Pixels a unit" min={1e-9} digits={6} value={1 / (specimen.scale ?? 1)} onChange={resize} />
    </More>
  );
}

export function PhotoSection({ shown }: { shown: ShownSpecimen }) {
  const { loupe, ruler } = usePhotoTools();
  const { study, specimen, template } = shown;
  if (!photoFileOf(specimen)) return null;
  const photos = study.specimens.filter(photoFileOf);
  const unscaled = photos.filter(({ scale, excluded }) => scale === undefined && !excluded).length;
  const waiting = photos.filter(
    (each) => !each.excluded && (progressOf(each).open > 0 || template.landmarks.length === 0),
  );
  const isShown = ({ name }: { name: string }) => name === specimen.name;
  const lacksFeatures = template.pairs.length === 0 && withFaceFeatures(template) !== template;
  const actions = (
    <>
      <IconButton
        icon={Search}
        label="Loupe"
        tip="Magnify what is under the pointer"
        keys="z"
        pressed={loupe}
        onClick={toggleLoupe}
      />
      <ToneControl />
      <IconButton
        icon={Ruler}
        label="Ruler"
        tip="Set the scale from a ruler in the picture"
        keys="r"
        pressed={ruler !== undefined}
        onClick={toggleRuler}
      />
    </>
  );
  return (
    <Section title="Photo" actions={actions}>
      {(hasOpenLandmarks(specimen) || waiting.length > 0) && (
        <Row>
          <Button
            icon={ScanFace}
            keys="Shift+f"
            tip="Place a face’s landmarks for you to correct. Those you placed stay"
            disabled={!hasOpenLandmarks(specimen)}
            onClick={() => findFaces([specimen])}
          >
            Find face
          </Button>
          {waiting.some((each) => !isShown(each)) && (
            <Button tip="On every photo with landmarks still to place" onClick={() => findFaces(waiting)}>
              {waiting.length === 1 ? 'On the other photo' : `On all ${waiting.length}`}
            </Button>
          )}
        </Row>
      )}
      {landmarksWhere(specimen, isGuess).length > 0 && (
        <Button
          icon={Check}
          wide
          tip="Count this photo’s found and estimated landmarks as digitised"
          onClick={() => commit(shown, 'accept the estimates', withGuessesAccepted(specimen))}
        >
          Accept as checked
        </Button>
      )}
      {unscaled > 0 && photos.some(({ scale }) => scale !== undefined) && (
        <Callout tone="warning">
          {counted(unscaled, 'photo has', 'photos have')} no scale, so sizes cannot be compared yet.
        </Callout>
      )}
      <More
        label={
          specimen.scale
            ? `Scale: ${Number((1 / specimen.scale).toPrecision(5))} px a ${study.space.unit ?? 'unit'}`
            : 'No scale: lengths are in pixels'
        }
      >
        <NumberField
          label="Scale"
          tip="The landmarks stay on their pixels, and their coordinates change"
          unit={`px/${study.space.unit ?? 'unit'}`}
          placeholder="none"
          digits={6}
          value={specimen.scale && 1 / specimen.scale}
          onChange={(pixels) => setPhotoScale(isShown, 1 / pixels)}
          onClear={() => setPhotoScale(isShown, undefined)}
        />
        {specimen.scale !== undefined && unscaled > 0 && (
          <Button wide onClick={() => setPhotoScale(({ scale }) => scale === undefined, specimen.scale)}>
            Use for the {unscaled} without one
          </Button>
        )}
        <Placement shown={shown} />
      </More>
      {lacksFeatures && (
        <Button
          wide
          tip="Add the names, left-right pairs and features of the 189-point face template"
          onClick={() =>
            editStudy('name the face’s landmarks', (now) => ({ ...now, template: withFaceFeatures(now.template) }))
          }
        >
          Name the face’s landmarks
        </Button>
      )}
    </Section>
  );
}
