import { sceneDirection } from '../../../core/features/record/pose-path.ts';
import type { Look } from '../../../core/features/record/settings.ts';
import { landmarkRadius } from '../../../scene/features/record/warp-object.ts';
import { BONE } from '../../../scene/objects/surface-object.ts';
import { useStudy } from '../../../store/document/project.ts';
import { useShownWarp } from '../../../store/features/record/prepared-warp.ts';
import { useRecordingForm } from '../../../store/features/record/recording.ts';
import { currentView } from '../../../store/view/view.ts';
import { Button, More, ParamFields, Section, type LiveFields } from '../../controls/index.ts';

/** A switch that can do nothing shows as off. */
export const offIf = (isIdle: boolean) => (isIdle ? { disabled: true, value: false } : {});

const BARE = { bare: true };

/** The specimen's axis that points most nearly at the viewer: a grid square to it is seen face on. */
function facingAxis(): Look['gridAxis'] {
  const [x, y, z] = sceneDirection(currentView(), [0, 0, 1]).map(Math.abs);
  return x > Math.max(y, z) ? 'x' : y > z ? 'y' : 'z';
}

export function LookSection() {
  const { dims, space } = useStudy();
  const form = useRecordingForm('look');
  const warp = useShownWarp();
  const { surfaceColour } = form.values;
  const radius = warp && landmarkRadius(warp, form.values);
  const live: LiveFields<typeof form.params> = {
    surfaceColour: { ...BARE, value: surfaceColour ?? BONE },
    landmarkColour: BARE,
    linkColour: BARE,
    startColour: BARE,
    endColour: BARE,
    links: offIf(warp?.links.length === 0),
    ends: offIf(warp?.shapes.length === 1),
    heatMap: offIf(warp?.shapes.length === 1),
    grid: { also: () => ({ gridAxis: facingAxis() }) },
    landmarkRadius: { step: +((radius ?? 1) / 5).toPrecision(1), unit: space.unit, empty: radius?.toPrecision(2) },
  };
  const fields = (...only: (keyof Look)[]) => <ParamFields {...form} live={live} only={only} />;
  const reset = () => form.onChange({ surfaceColour: undefined }, 'reset the surface colour');
  return (
    <Section title="Show">
      {warp?.surface && (
        <div className="entry">
          {fields('surface')}
          {surfaceColour && (
            <Button variant="quiet" tip="Go back to the scan's own colours." onClick={reset}>
              Reset
            </Button>
          )}
          {fields('surfaceColour')}
        </div>
      )}
      <div className="entry">{fields('landmarks', 'landmarkColour')}</div>
      <div className="entry">{fields('links', 'linkColour')}</div>
      <div className="entry">{fields('ends', 'startColour', 'endColour')}</div>
      {fields('heatMap', 'grid')}
      {dims === 3 && fields('gridAxis', 'gridPosition')}
      <More label="Sizes">{fields('landmarkRadius', 'lineWidth')}</More>
    </Section>
  );
}
