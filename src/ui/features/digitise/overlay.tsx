import { FlipHorizontal2, LoaderCircle, Slice, TriangleAlert } from 'lucide-react';
import { unitOf } from '../../../core/features/digitise/unit-edits.ts';
import { currentProjector } from '../../../scene/view/camera.ts';
import { useDesk, type Desk } from '../../../store/features/digitise/desk.ts';
import { useDigitiser } from '../../../store/features/digitise/state.ts';
import { progressOf } from '../../../store/view/specimen-list.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { Empty, IconButton, Slider } from '../../controls/index.ts';
import { ScaleBar } from '../../shell/view-tools.tsx';
import { PhotoOverlay } from '../photos/tools/photo-overlay.tsx';
import { toggleClip } from './commands.ts';
import { Inset } from './inset.tsx';
import { Prompt } from './prompt.tsx';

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

function SurfaceStatus({ desk: { specimen } }: { desk: Desk }) {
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
  const desk = useDesk();
  if (!desk) return null;
  const { specimen, study } = desk;
  return (
    <>
      <ScaleBar unit={unitOf(study, specimen)} />
      <SurfaceStatus desk={desk} />
      {specimen.surface?.kind === 'mesh' && <ClipControl />}
    </>
  );
}

export function DigitiserOverlay() {
  const desk = useDesk();
  return (
    desk && (
      <>
        <SelectingOverlay />
        <Prompt desk={desk} />
        <Inset desk={desk} />
        <PhotoOverlay desk={desk} />
      </>
    )
  );
}
