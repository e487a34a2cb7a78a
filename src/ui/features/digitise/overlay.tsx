import { FlipHorizontal2, LoaderCircle, Slice, TriangleAlert } from 'lucide-react';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
import { landmarksOfPlacing, type Placing } from '../../../core/features/digitise/next-to-place.ts';
import { carryView } from '../../../core/features/digitise/specimen-view.ts';
import { unitOf } from '../../../core/features/digitise/unit-edits.ts';
import { isMissing } from '../../../core/model/configuration.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { isClosed } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { InsetView } from '../../../scene/features/digitise/inset-view.ts';
import { currentProjector } from '../../../scene/view/camera.ts';
import {
  acceptSuggestions,
  chooseTool,
  finishCurve,
  inTurn,
  skipLandmarks,
} from '../../../store/features/digitise/actions.ts';
import {
  isGrowing,
  referenceFor,
  usePlacing,
  useShown,
  type ShownSpecimen,
} from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { neighbourSpecimen, progressOf, stepSpecimen } from '../../../store/view/specimen-list.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { currentView } from '../../../store/view/view.ts';
import { Button, Empty, Floating, IconButton, Slider } from '../../controls/index.ts';
import { keyName } from '../../controls/keys.ts';
import { ScaleBar } from '../../shell/view-tools.tsx';
import { PhotoOverlay } from '../photos/tools/photo-overlay.tsx';
import { toggleClip } from './commands.ts';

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
function Prompt({ shown }: { shown: ShownSpecimen }) {
  const { specimen, template, suggestions } = shown;
  const tool = useDigitiser((state) => state.tool);
  const clicks = useDigitiser((state) => state.clicks.length);
  const growing = useDigitiser((state) => isGrowing(shown, state));
  const placing = usePlacing(shown);
  const count = template.landmarks.length;
  const { open } = progressOf(specimen);
  const finish = clicks > 0 && (
    <Key keys="Enter" run={() => finishCurve(shown)}>
      Finish
    </Key>
  );
  const acceptAll = suggestions.points.size > 0 && (
    <Key keys="Shift+Enter" run={() => acceptSuggestions(shown)}>
      Accept all {suggestions.points.size}
    </Key>
  );

  if (tool === 'paint')
    return <Card title="Paint where surface points go" note="Alt wipes. Drag beside the mesh to orbit." />;
  if (tool === 'curve')
    return clicks > 0 ? (
      <Card title="Click along the new curve" note="Click its first point to close it.">
        {finish}
      </Card>
    ) : (
      <Card
        title="Click to start a new curve"
        note="Or drag a handle. Click a line to add one; Alt-click removes one."
      />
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
  const route = ends ? `from landmark ${ends[0]} to ${ends[1]}` : 'around it';
  const single = `${verb} landmark ${number} of ${count}${name === number ? '' : `: ${name}`}`;
  return (
    <Card title={curve ? `Draw ${curve.name}` : single} note={curve ? `Click a few points ${route}.` : description}>
      {finish || (
        <>
          {inTurn(shown).some((each) => suggestions.points.has(each)) && (
            <Key keys="Enter" run={() => acceptSuggestions(shown, inTurn(shown))}>
              Accept
            </Key>
          )}
          <Key keys="s" run={() => skipLandmarks(shown, inTurn(shown))}>
            Skip
          </Key>
        </>
      )}
    </Card>
  );
}

function Reference({ shown, placing, reference }: { shown: ShownSpecimen; placing: Placing; reference: Specimen }) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<InsetView>(null);
  const { loaded } = useSurface(reference.surface);
  useLayoutEffect(() => {
    const made = new InsetView();
    view.current = made;
    holder.current?.replaceChildren(made.canvas);
    return () => made.dispose();
  }, []);
  const show = useEffectEvent(() => {
    const landmarks = landmarksOfPlacing(shown.specimen, shown.template, placing).filter(
      (each) => !isMissing(reference, each),
    );
    const like = carryView(currentView(), shown.specimen, reference) ?? currentView();
    view.current?.show(shown.study, reference, loaded, landmarks, like);
  });
  useEffect(() => show(), [placing.landmark, placing.curve, reference, loaded]);
  return (
    <figure className="inset" aria-label="Reference">
      <div ref={holder} />
      <figcaption className="clipped">On {reference.name}</figcaption>
    </figure>
  );
}

/** The landmark to place next, on a specimen that has it. */
function Inset({ shown }: { shown: ShownSpecimen }) {
  const placing = usePlacing(shown);
  const wanted = usePreferences((state) => state.inset);
  const reference = wanted && placing && referenceFor(shown, placing.landmark);
  return reference ? <Reference shown={shown} placing={placing} reference={reference} /> : null;
}

function ClipControl() {
  const clip = useDigitiser((state) => state.clip);
  return (
    <div className="floating clip-control">
      <IconButton
        icon={Slice}
        label="Clipping plane"
        tip="Cut away the front, to reach inside"
        keys="x"
        pressed={!!clip}
        onClick={toggleClip}
      />
      {clip && (
        <>
          <Slider
            bare
            label="Depth of the cut"
            value={clip.share}
            min={0}
            max={1}
            step={0.002}
            format={() => ''}
            onChange={(share) => useDigitiser.setState({ clip: { ...clip, share } })}
          />
          <IconButton
            icon={FlipHorizontal2}
            label="Cut from the side now in view"
            onClick={() => useDigitiser.setState({ clip: { ...clip, normal: currentProjector().back } })}
          />
        </>
      )}
    </div>
  );
}

function SurfaceStatus({ shown: { specimen } }: { shown: ShownSpecimen }) {
  const { loading, error } = useSurface(specimen.surface);
  if (!specimen.surface && progressOf(specimen).placed === 0 && specimen.dims === 3)
    return <Empty title={`${specimen.name} has no landmarks and no scan`}>Drop its mesh here to digitise it.</Empty>;
  if (!loading && !error) return null;
  return (
    <div className={`floating surface-status ${error ? 'error' : 'loading'}`} role={error ? 'alert' : 'status'}>
      {error ? <TriangleAlert size={15} aria-hidden /> : <LoaderCircle size={15} aria-hidden />}
      {error ?? `Loading ${specimen.surface?.file.name}`}
    </div>
  );
}

/** For workspaces that show the digitiser's scene without its tools. */
export function SelectingOverlay() {
  const shown = useShown();
  if (!shown) return null;
  const { specimen, study } = shown;
  return (
    <>
      <ScaleBar unit={unitOf(study, specimen)} />
      <SurfaceStatus shown={shown} />
      {specimen.surface?.kind === 'mesh' && <ClipControl />}
    </>
  );
}

export function DigitiserOverlay() {
  const shown = useShown();
  return (
    shown && (
      <>
        <SelectingOverlay />
        <Prompt shown={shown} />
        <Inset shown={shown} />
        <PhotoOverlay shown={shown} />
      </>
    )
  );
}
