import { Check, CircleSlash, Crosshair, Eye, Lock, Ruler, Trash2 } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import { renameLandmark } from '../../../core/features/digitise/landmark-edits.ts';
import { countOrigins, countUnreviewed } from '../../../core/features/digitise/review.ts';
import { isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import { placementOf, withSlots } from '../../../core/model/placement.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { capitalised, counted, sentences } from '../../../core/model/wording.ts';
import { turnTo } from '../../../scene/features/digitise/camera.ts';
import { editStudy } from '../../../store/document/project.ts';
import type { Desk } from '../../../store/features/digitise/desk.ts';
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
} from '../../../store/features/digitise/landmark-actions.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { Button, Hint, IconButton, NumberField, Row, Section, TextField } from '../../controls/index.ts';
import { keyName } from '../../controls/keys.ts';
import { keepMeasurement } from './commands.ts';
import { LiveMeasurement } from './measurements.tsx';

/** An empty landmark is set once all its coordinates are typed. */
function Coordinates({ desk, landmark }: { desk: Desk; landmark: number }) {
  const { specimen } = desk;
  const [typed, setTyped] = useState<Point>([NaN, NaN, specimen.dims === 3 ? NaN : 0]);
  const point = isMissing(specimen, landmark) ? typed : pointOf(specimen, landmark);
  function set(axis: number, value: number) {
    const [x, y, z] = point.with(axis, value);
    if (Number.isNaN(x + y + z)) setTyped([x, y, z]);
    else commit(desk, `move ${named([landmark])}`, withMoved(desk, new Map([[landmark, [x, y, z]]])));
  }
  // Enough digits to tell apart a ten-thousandth of the specimen, however far it lies from the origin.
  const size = Math.max(...desk.bounds.max.map((high, axis) => high - desk.bounds.min[axis]));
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
          disabled={areLocked(desk, [landmark])}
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

export function SelectionSection({ desk }: { desk: Desk }) {
  const { specimen, template, suggestions } = desk;
  const selected = useSelection((state) => state.landmarks);
  const [first] = selected;
  const single = selected.length === 1 && first < template.landmarks.length;
  const reviewed = areReviewed(specimen, selected);
  const actions = selected.length > 0 && (
    <>
      {single && <IconButton icon={Eye} label="Turn to it" keys="t" onClick={() => turnTo(desk, first)} />}
      {single && (
        <IconButton icon={Crosshair} label="Place it with the next click" onClick={() => chooseToPlace(desk, first)} />
      )}
      {reviewed !== undefined && (
        <IconButton
          icon={Check}
          label="Reviewed"
          tip="You have looked at it, and it lies where it should"
          keys="a"
          pressed={reviewed}
          onClick={() => toggleReviewed(desk, selected)}
        />
      )}
      <IconButton
        icon={Lock}
        label="Lock"
        tip="No edit moves a locked landmark"
        keys="l"
        pressed={areLocked(desk, selected)}
        onClick={() => toggleLock(desk, selected)}
      />
      <IconButton icon={CircleSlash} label="Mark as missing" keys="s" onClick={() => skipLandmarks(desk, selected)} />
      <IconButton
        icon={Trash2}
        label="Delete from this specimen"
        keys="Delete"
        onClick={() => deleteLandmarks(desk, selected)}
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
            <Coordinates key={`${first} ${specimen.name} ${isMissing(specimen, first)}`} desk={desk} landmark={first} />
          </>
        )}
        {selected.length > 0 && <Hint>{describeOrigins(specimen, selected)}</Hint>}
        {(selected.length === 2 || selected.length === 3) && (
          <Row>
            <span className="muted">{selected.length === 2 ? 'Distance' : `Angle at ${selected[1] + 1}`}</span>
            <LiveMeasurement desk={desk} landmarks={selected} />
            <span className="spacer" />
            <Button icon={Ruler} keys="m" tip="Keep this measurement for every specimen" onClick={keepMeasurement}>
              Keep
            </Button>
          </Row>
        )}
        {selected.some((each) => suggestions.points.has(each)) && (
          <Button onClick={() => acceptSuggestions(desk, selected)}>Accept as suggested</Button>
        )}
      </Section>
    </div>
  );
}
