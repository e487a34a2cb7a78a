import { Layers } from 'lucide-react';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { AlignedSet } from '../../../core/features/align/aligned-set.ts';
import { keptTemplate } from '../../../core/features/align/aligned-study.ts';
import { evenSample } from '../../../core/features/align/mistakes/typical-shape.ts';
import { indicesUpTo, landmarkCount } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import { estimatedLandmarks } from '../../../core/model/placement.ts';
import { linesOf, type LandmarkPair } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { laidEndToEnd } from '../../../core/sliding/course.ts';
import { Framing, Labels, Landmarks, Lines } from '../../../scene/objects/components.tsx';
import { landmarkRadius } from '../../../scene/objects/landmark-style.ts';
import { useTool, type Pointer } from '../../../scene/view/pointer-input.ts';
import { useStudy } from '../../../store/document/project.ts';
import { aligned } from '../../../store/features/align/aligned.ts';
import { showSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { Checkbox, Empty } from '../../controls/index.ts';
import { COLOURS, looksOf, MovedMesh, nearestLandmark, ViewKey } from './view-parts.tsx';

/** Past this many points the cloud is solid anyway, so an even sample of the specimens is drawn. */
const MOST_POINTS = 150_000;
const PICK_PIXELS = 8;

const useMeshShown = create(() => true);

const drawnOf = (set: AlignedSet) =>
  evenSample(indicesUpTo(set.aligned.length), Math.ceil(MOST_POINTS / set.kept.length));

function Highlighted({ set, radius }: { set: AlignedSet; radius: number }) {
  const specimen = useCurrentSpecimen();
  const meshShown = useMeshShown();
  const at = set.inputs.findIndex(({ name }) => name === specimen?.name);
  const drawn = useMemo(() => {
    if (at < 0) return undefined;
    const count = landmarkCount(set.mean);
    return {
      looks: looksOf(set.inputs[at], COLOURS.specimen, 0.65),
      ends: laidEndToEnd([set.mean, set.aligned[at]]),
      residuals: indicesUpTo(count).map((landmark): LandmarkPair => [landmark, landmark + count]),
    };
  }, [set, at]);
  if (!drawn) return null;
  return (
    <>
      <Landmarks shape={set.aligned[at]} radius={radius} looks={drawn.looks} />
      <Lines shape={drawn.ends} lines={drawn.residuals} colour={COLOURS.specimen} />
      {meshShown && <MovedMesh surface={specimen?.surface} by={set.transforms[at]} opacity={0.16} />}
    </>
  );
}

function Superimposed({ set }: { set: AlignedSet }) {
  const { template } = useStudy();
  const lines = useMemo(() => linesOf(keptTemplate(template, set.kept)), [template, set]);
  const numbers = useMemo(
    () => set.kept.map((at) => (template.landmarks[at]?.kind === 'fixed' ? `${at + 1}` : '')),
    [template, set],
  );
  const { cloud, looks, bounds, meanLooks, tool } = useMemo(() => {
    const drawn = drawnOf(set);
    const shapes = drawn.map((at) => set.aligned[at]);
    const points = laidEndToEnd(shapes);
    function click(pointer: Pointer) {
      const nearest = nearestLandmark(shapes, pointer, PICK_PIXELS);
      if (nearest) showSpecimen(set.inputs[drawn[nearest.at]].name);
    }
    return {
      cloud: points,
      looks: drawn.flatMap((at) => looksOf(set.inputs[at], COLOURS.others, 0.5)),
      bounds: boundsOf(points.coordinates, points.dims),
      meanLooks: looksOf(set.mean, COLOURS.reference, 0.75),
      tool: { click },
    };
  }, [set]);
  useTool(tool);
  const radius = landmarkRadius(bounds, set.kept.length);
  return (
    <>
      <Framing space="aligned" bounds={bounds} />
      <Landmarks shape={cloud} radius={radius} looks={looks} opacity={0.85} />
      <Lines shape={set.mean} lines={lines} colour={COLOURS.reference} />
      <Landmarks shape={set.mean} radius={radius} looks={meanLooks} />
      <Highlighted set={set} radius={radius} />
      <Labels shape={set.mean} texts={numbers} />
    </>
  );
}

export function SuperimposeScene() {
  const { value, old } = aligned.useStatus();
  const set = value ?? old;
  return set ? <Superimposed set={set} /> : null;
}

export function SuperimposeOverlay() {
  const { value, old } = aligned.useStatus();
  const set = value ?? old;
  const specimen = useCurrentSpecimen();
  const meshShown = useMeshShown();
  if (!set)
    return (
      <Empty icon={Layers} title="Not aligned yet">
        <p>Align removes position, size and rotation, and shows every specimen around the mean shape.</p>
      </Empty>
    );
  const [drawn, all] = [drawnOf(set).length, set.aligned.length];
  const isAligned = set.inputs.some(({ name }) => name === specimen?.name);
  return (
    <ViewKey
      reference={old ? 'Mean (out of date)' : 'Mean'}
      others={`${drawn < all ? `${drawn} of ` : ''}${counted(all, 'specimen')}`}
      specimen={isAligned && specimen?.name}
      estimate={set.inputs.some((input) => estimatedLandmarks(input).length > 0) && 'Estimated'}
    >
      {isAligned && specimen?.surface?.kind === 'mesh' && (
        <Checkbox label="Show its mesh" value={meshShown} onChange={(shown) => useMeshShown.setState(shown, true)} />
      )}
    </ViewKey>
  );
}
