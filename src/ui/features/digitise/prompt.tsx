import type { ReactNode } from 'react';
import { isMissing } from '../../../core/model/configuration.ts';
import { isClosed } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { finishCurve } from '../../../store/features/digitise/curve-actions.ts';
import { isGrowing, usePlacing, type Desk } from '../../../store/features/digitise/desk.ts';
import {
  acceptSuggestions,
  chooseTool,
  inTurn,
  skipLandmarks,
} from '../../../store/features/digitise/landmark-actions.ts';
import { useDigitiser } from '../../../store/features/digitise/state.ts';
import { neighbourSpecimen, progressOf, stepSpecimen } from '../../../store/view/specimen-list.ts';
import { Button, Floating } from '../../controls/index.ts';
import { keyName } from '../../controls/keys.ts';

function Key({ keys, run, children }: { keys: string; run(): unknown; children: ReactNode }) {
  return (
    <Button onClick={run}>
      {children}
      <kbd aria-hidden>{keyName(keys)}</kbd>
    </Button>
  );
}

function Card({ title, note, children }: { title: ReactNode; note?: string; children?: ReactNode }) {
  return (
    <Floating at="top">
      <div className="prompt">
        <div role="status" aria-label="Next step">
          <strong>{title}</strong>
          {note && <p className="hint">{note}</p>}
        </div>
        {children}
      </div>
    </Floating>
  );
}

/** Says what the next click does. */
export function Prompt({ desk }: { desk: Desk }) {
  const { specimen, template, suggestions } = desk;
  const tool = useDigitiser((state) => state.tool);
  const clicks = useDigitiser((state) => state.clicks.length);
  const growing = useDigitiser((state) => isGrowing(desk, state));
  const placing = usePlacing(desk);
  const count = template.landmarks.length;
  const { open } = progressOf(specimen);
  const finish = clicks > 0 && (
    <Key keys="Enter" run={() => finishCurve(desk)}>
      Finish
    </Key>
  );
  const acceptAll = suggestions.points.size > 0 && (
    <Key keys="Shift+Enter" run={() => acceptSuggestions(desk)}>
      Accept all {suggestions.points.size}
    </Key>
  );

  if (tool === 'paint')
    return <Card title="Paint where surface points go" note="Alt wipes. Drag beside the mesh to orbit." />;
  if (tool === 'curve')
    return (
      <Card
        title={clicks > 0 ? 'Click along the new curve' : 'Click to start a new curve'}
        note={
          clicks > 0
            ? 'Click its first point to close it.'
            : 'Or drag a handle. Click a line to add one; Alt-click removes one.'
        }
      >
        {finish}
      </Card>
    );
  if (tool === 'select') {
    if (!specimen.surface || (open === 0 && count > 0)) return null;
    return (
      <Card title={count === 0 ? 'No landmarks yet' : `${counted(open, 'landmark')} to place`}>
        <Key keys="p" run={() => chooseTool('place')}>
          Start placing
        </Key>
        {acceptAll}
      </Card>
    );
  }
  if (growing)
    return <Card title={`Click to add landmark ${count + 1}`} note="It joins the template, for every specimen." />;
  if (!placing)
    return (
      <Card
        title={open > 0 ? `${counted(open, 'surface point')} left` : `${specimen.name} is complete`}
        note={open > 0 ? 'Carry them over from an atlas, in the Patch tab.' : undefined}
      >
        {acceptAll}
        {neighbourSpecimen(1) && (
          <Key keys="j" run={() => stepSpecimen(1)}>
            Next specimen
          </Key>
        )}
        <Button
          variant="quiet"
          tip="Further clicks add new landmarks to the template"
          onClick={() => useDigitiser.setState({ growing: true })}
        >
          Add landmarks
        </Button>
      </Card>
    );

  const { name, description } = template.landmarks[placing.landmark];
  const number = `${placing.landmark + 1}`;
  const curve = placing.curve === undefined ? undefined : template.curves[placing.curve];
  const verb = isMissing(specimen, placing.landmark) ? 'Place' : 'Move';
  const ends = curve && !isClosed(curve) ? [0, -1].map((at) => (curve.landmarks.at(at) ?? 0) + 1) : undefined;
  return (
    <Card
      title={
        curve ? `Draw ${curve.name}` : `${verb} landmark ${number} of ${count}${name === number ? '' : `: ${name}`}`
      }
      note={
        curve
          ? ends
            ? `Click a few points from landmark ${ends[0]} to ${ends[1]}.`
            : 'Click a few points around it.'
          : description
      }
    >
      {finish || (
        <>
          {inTurn(desk).some((each) => suggestions.points.has(each)) && (
            <Key keys="Enter" run={() => acceptSuggestions(desk, inTurn(desk))}>
              Accept
            </Key>
          )}
          <Key keys="s" run={() => skipLandmarks(desk, inTurn(desk))}>
            Skip
          </Key>
        </>
      )}
    </Card>
  );
}
