import { Check, Lock, SquareDashed, TriangleAlert } from 'lucide-react';
import type { MouseEvent } from 'react';
import { indicesUpTo, isMissing } from '../../../core/model/configuration.ts';
import type { Placement } from '../../../core/model/placement.ts';
import { turnTo } from '../../../scene/features/digitise/camera.ts';
import { LANDMARK_COLOURS } from '../../../scene/objects/landmark-style.ts';
import { usePlacing, type Desk } from '../../../store/features/digitise/desk.ts';
import { chooseToPlace } from '../../../store/features/digitise/landmark-actions.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, useSelection } from '../../../store/view/selection.ts';
import { progressOf } from '../../../store/view/specimen-list.ts';
import { Hint, LongList, Section } from '../../controls/index.ts';

function stateOf({ specimen, suggestions }: Desk, landmark: number): string {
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

export function LandmarkList({ desk }: { desk: Desk }) {
  const { specimen, template } = desk;
  const selected = useSelection((state) => state.landmarks);
  const next = usePlacing(desk)?.landmark;
  const count = template.landmarks.length;

  function choose(landmark: number, { shiftKey, ctrlKey, metaKey }: MouseEvent) {
    const last = selected.at(-1) ?? landmark;
    if (shiftKey)
      return selectLandmarkIndices(
        indicesUpTo(Math.abs(landmark - last) + 1).map((at) => landmark + at * Math.sign(last - landmark)),
      );
    if (ctrlKey || metaKey)
      return selectLandmarkIndices(
        selected.includes(landmark) ? selected.filter((each) => each !== landmark) : [...selected, landmark],
      );
    if (useDigitiser.getState().tool === 'place' && isMissing(specimen, landmark)) return chooseToPlace(desk, landmark);
    selectLandmarkIndices([landmark]);
  }

  function row(landmark: number) {
    const { name, description, kind } = template.landmarks[landmark];
    const state = landmark === next ? 'next' : stateOf(desk, landmark);
    const placement = specimen.placements?.[landmark];
    return (
      <button
        type="button"
        className={`list-row landmark ${state.replace(' ', '-')}`}
        aria-pressed={selected.includes(landmark)}
        title={description}
        onClick={(event) => choose(landmark, event)}
        onDoubleClick={() => turnTo(desk, landmark)}
        onPointerEnter={() => useLive.setState({ hovered: landmark })}
        onPointerLeave={() => useLive.setState({ hovered: undefined })}
      >
        <span className="count">{landmark + 1}</span>
        <i
          style={{ color: LANDMARK_COLOURS[kind] }}
          className={isMissing(specimen, landmark) ? 'hollow' : undefined}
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
