import { Check, CircleSlash, Crosshair, Eye, Lock, Ruler, SquareDashed, Trash2, TriangleAlert } from 'lucide-react';
import { useState, type KeyboardEvent, type MouseEvent } from 'react';
import { countOrigins, countUnreviewed } from '../../../core/features/digitise/review.ts';
import { renameLandmark } from '../../../core/features/digitise/template-edits.ts';
import { isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import { placementOf, withSlots, type Placement } from '../../../core/model/placement.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { capitalised, counted, sentences } from '../../../core/model/wording.ts';
import { turnTo } from '../../../scene/features/digitise/camera.ts';
import { LANDMARK_COLOURS } from '../../../scene/objects/landmark-style.ts';
import { editStudy } from '../../../store/document/project.ts';
import {
  acceptSuggestions,
  areLocked,
  areReviewed,
  chooseToPlace,
  commit,
  deleteLandmarks,
  named,
  skipLandmarks,
  toggleLock,
  toggleReviewed,
  withMoved,
} from '../../../store/features/digitise/actions.ts';
import { usePlacing, useShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { selectRow, useSelection } from '../../../store/view/selection.ts';
import { progressOf } from '../../../store/view/specimen-list.ts';
import { Button, Hint, IconButton, LongList, NumberField, Row, Section, TextField } from '../../controls/index.ts';
import { keyName } from '../../controls/keys.ts';
import { PhotoSection } from '../photos/tools/photo-section.tsx';
import { keepMeasurement } from './commands.ts';
import { LiveMeasurement, MeasurementsSection } from './measurements.tsx';
import { ToolSection } from './tool-section.tsx';
import './digitise.css';

function stateOf({ specimen, suggestions }: ShownSpecimen, landmark: number): string {
  const origin = specimen.placements?.[landmark]?.by ?? '';
  if (!isMissing(specimen, landmark)) return origin === 'suggested' ? 'accepted' : origin;
  if (specimen.skipped?.includes(landmark) || specimen.locked?.includes(landmark)) return 'missing';
  return suggestions.points.has(landmark) ? 'suggested' : 'to place';
}

function ReviewMark({ reviewed, doubt }: Placement) {
  const Icon = reviewed ? Check : doubt ? TriangleAlert : SquareDashed;
  const label = reviewed ? 'reviewed' : `not reviewed${doubt ? `: ${doubt}` : ''}`;
  return (
    <span className={`review-mark ${doubt && !reviewed ? 'doubtful' : ''}`} role="img" aria-label={label} title={label}>
      <Icon size={12} />
    </span>
  );
}

function LandmarkList({ shown }: { shown: ShownSpecimen }) {
  const { specimen, template } = shown;
  const selected = useSelection((state) => state.landmarks);
  const next = usePlacing(shown)?.landmark;
  const count = template.landmarks.length;

  function choose(landmark: number, event: MouseEvent) {
    const places = useDigitiser.getState().tool === 'place' && isMissing(specimen, landmark);
    if (places && !event.shiftKey && !event.ctrlKey && !event.metaKey) chooseToPlace(shown, landmark);
    else selectRow(landmark, event);
  }

  function row(landmark: number) {
    const { name, description, kind } = template.landmarks[landmark];
    const state = landmark === next ? 'next' : stateOf(shown, landmark);
    const placement = specimen.placements?.[landmark];
    return (
      <button
        type="button"
        className={`list-row landmark ${state.replace(' ', '-')}`}
        aria-pressed={selected.includes(landmark)}
        title={description}
        onClick={(event) => choose(landmark, event)}
        onDoubleClick={() => turnTo(shown, landmark)}
        onPointerEnter={() => useLive.setState({ hovered: landmark })}
        onPointerLeave={() => useLive.setState({ hovered: undefined })}
      >
        <span className="count ordinal">{landmark + 1}</span>
        <i
          style={{ color: LANDMARK_COLOURS[kind] }}
          className={isMissing(specimen, landmark) ? 'swatch hollow' : 'swatch'}
          title={kind}
        />
        <span className="clipped">{name === `${landmark + 1}` ? `Landmark ${name}` : name}</span>
        <span className="spacer" />
        {specimen.locked?.includes(landmark) && <Lock size={12} aria-label="locked" />}
        <span className="state">{state}</span>
        {placement && <ReviewMark {...placement} />}
      </button>
    );
  }

  return (
    <Section
      title="Landmarks"
      grow
      actions={
        <span className="count">
          {progressOf(specimen).placed} of {count} placed
        </span>
      }
    >
      {count === 0 && (
        <Hint>
          Choose Place and click on the specimen: the landmarks that you set become the template for the others. Or drop
          a template or a landmark file here.
        </Hint>
      )}
      <LongList
        label="Landmarks"
        count={count}
        rowHeight={26}
        current={next ?? (selected.length === 1 ? selected[0] : undefined)}
        row={row}
      />
    </Section>
  );
}

/** An empty landmark is set once all its coordinates are typed. */
function Coordinates({ shown, landmark }: { shown: ShownSpecimen; landmark: number }) {
  const { specimen } = shown;
  const [typed, setTyped] = useState<Point>([NaN, NaN, specimen.dims === 3 ? NaN : 0]);
  const point = isMissing(specimen, landmark) ? typed : pointOf(specimen, landmark);
  function set(axis: number, value: number) {
    const [x, y, z] = point.with(axis, value);
    if (Number.isNaN(x + y + z)) setTyped([x, y, z]);
    else commit(shown, `move ${named([landmark])}`, withMoved(shown, new Map([[landmark, [x, y, z]]])));
  }
  // Enough digits to tell apart a ten-thousandth of the specimen, however far it lies from the origin.
  const size = Math.max(...shown.bounds.max.map((high, axis) => high - shown.bounds.min[axis]));
  const digits = (value: number) =>
    Math.max(3, Math.min(15, Math.ceil(Math.log10(Math.abs(value))) - Math.floor(Math.log10(size)) + 5)) || 8;
  return (
    <div className="coordinates">
      {['x', 'y', 'z'].slice(0, specimen.dims).map((label, axis) => (
        <NumberField
          key={label}
          label={label}
          digits={digits(point[axis])}
          step={10 ** (Math.floor(Math.log10(size)) - 3) || 1}
          value={point[axis]}
          disabled={areLocked(shown, [landmark])}
          onChange={(value) => set(axis, value)}
        />
      ))}
    </div>
  );
}

function describeOrigins(specimen: Specimen, landmarks: readonly number[]): string {
  const chosen = withSlots(specimen, landmarks);
  const origins = countOrigins([chosen]);
  const unreviewed = countUnreviewed([chosen]);
  const { doubt } = placementOf(chosen, 0);
  const one = landmarks.length === 1;
  const review = unreviewed === 0 ? 'reviewed' : one ? 'not reviewed' : `${unreviewed} not reviewed`;
  const parts = origins.map(({ count, words }) => (one ? words : `${count} ${words}`));
  return sentences(
    parts.length > 0 && capitalised(`${parts.join(', ')}${chosen.placements ? `; ${review}` : ''}.`),
    one && doubt && `Doubt: ${doubt}.`,
  );
}

/** After a name or a coordinate is entered, the next key is meant for the view. The field has to finish first. */
function handBackKeys({ key, target }: KeyboardEvent): void {
  if (target instanceof HTMLInputElement && (key === 'Enter' || key === 'Escape'))
    setTimeout(() => document.querySelector<HTMLElement>('.viewport')?.focus());
}

function SelectionSection({ shown }: { shown: ShownSpecimen }) {
  const { specimen, template, suggestions } = shown;
  const selected = useSelection((state) => state.landmarks);
  const [first] = selected;
  const single = selected.length === 1 && first < template.landmarks.length;
  const reviewed = areReviewed(specimen, selected);
  const actions = selected.length > 0 && (
    <>
      {single && <IconButton icon={Eye} label="Turn to it" keys="t" onClick={() => turnTo(shown, first)} />}
      {single && (
        <IconButton icon={Crosshair} label="Place it with the next click" onClick={() => chooseToPlace(shown, first)} />
      )}
      {reviewed !== undefined && (
        <IconButton
          icon={Check}
          label="Reviewed"
          tip="You have looked at it, and it lies where it should"
          keys="a"
          pressed={reviewed}
          onClick={() => toggleReviewed(shown, selected)}
        />
      )}
      <IconButton
        icon={Lock}
        label="Lock"
        tip="No edit moves a locked landmark"
        keys="l"
        pressed={areLocked(shown, selected)}
        onClick={() => toggleLock(shown, selected)}
      />
      <IconButton icon={CircleSlash} label="Mark as missing" keys="s" onClick={() => skipLandmarks(shown, selected)} />
      <IconButton
        icon={Trash2}
        label="Delete from this specimen"
        keys="Delete"
        onClick={() => deleteLandmarks(shown, selected)}
      />
    </>
  );
  return (
    <div className="selection" onKeyDown={handBackKeys}>
      <Section
        title={
          single ? `Landmark ${first + 1}` : selected.length > 0 ? counted(selected.length, 'landmark') : 'Selection'
        }
        actions={actions}
      >
        {selected.length === 0 && (
          <Hint>
            Click a landmark, Shift-click for more, or {keyName('Mod')}-drag a box. Two give a distance, and three an
            angle.
          </Hint>
        )}
        {single && (
          <>
            <TextField
              bare
              label="Name"
              tip="Its name in the template"
              placeholder="Name it"
              value={template.landmarks[first].name === `${first + 1}` ? '' : template.landmarks[first].name}
              onChange={(name) =>
                editStudy(`rename ${named(selected)}`, (study) => renameLandmark(study, first, name || `${first + 1}`))
              }
            />
            <Coordinates
              key={`${first} ${specimen.name} ${isMissing(specimen, first)}`}
              shown={shown}
              landmark={first}
            />
          </>
        )}
        {selected.length > 0 && <Hint>{describeOrigins(specimen, selected)}</Hint>}
        {(selected.length === 2 || selected.length === 3) && (
          <Row>
            <span className="muted">{selected.length === 2 ? 'Distance' : `Angle at ${selected[1] + 1}`}</span>
            <LiveMeasurement shown={shown} landmarks={selected} />
            <span className="spacer" />
            <Button icon={Ruler} keys="m" tip="Keep this measurement for every specimen" onClick={keepMeasurement}>
              Keep
            </Button>
          </Row>
        )}
        {selected.some((each) => suggestions.points.has(each)) && (
          <Button onClick={() => acceptSuggestions(shown, selected)}>Accept as suggested</Button>
        )}
      </Section>
    </div>
  );
}

export function DigitiserInspector() {
  const shown = useShown();
  return (
    shown && (
      <>
        <ToolSection shown={shown} />
        <PhotoSection shown={shown} />
        <LandmarkList shown={shown} />
        <SelectionSection shown={shown} />
        <MeasurementsSection shown={shown} />
      </>
    )
  );
}
