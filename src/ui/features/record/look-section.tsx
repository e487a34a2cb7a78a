import type { Look } from '../../../core/features/record/settings.ts';
import { sceneDirection } from '../../../core/features/record/spin.ts';
import { landmarkRadius } from '../../../scene/features/record/warp-object.ts';
import { BONE } from '../../../scene/objects/surface-object.ts';
import { useSettings, useStudy } from '../../../store/document/project.ts';
import { useShownWarp } from '../../../store/features/record/prepared-warp.ts';
import { editRecording } from '../../../store/features/record/recording.ts';
import { currentView } from '../../../store/view/view.ts';
import { Button, Checkbox, ColourField, More, NumberField, Section, Segmented, Slider } from '../../controls/index.ts';

type KeysOf<Value> = { [Key in keyof Look]: Look[Key] extends Value ? Key : never }[keyof Look];

const setLook = (fields: Partial<Look>, merge?: string) => editRecording('change the look', 'look', fields, merge);

export function LookSwitch({ of, ...props }: { of: KeysOf<boolean>; label: string; tip: string; disabled?: boolean }) {
  const { look } = useSettings('recording');
  return <Checkbox {...props} value={look[of] && !props.disabled} onChange={(value) => setLook({ [of]: value })} />;
}

function Colour({ of, label }: { of: KeysOf<string> | 'surfaceColour'; label: string }) {
  const { look } = useSettings('recording');
  return <ColourField bare label={label} value={look[of] ?? BONE} onChange={(value) => setLook({ [of]: value }, of)} />;
}

/** The specimen's axis that points most nearly at the viewer: a grid square to it is seen face on. */
function facingAxis(): Look['gridAxis'] {
  const [x, y, z] = sceneDirection(currentView(), [0, 0, 1]).map(Math.abs);
  return x > Math.max(y, z) ? 'x' : y > z ? 'y' : 'z';
}

export function LookSection() {
  const [{ look }, { dims, space }] = [useSettings('recording'), useStudy()];
  const warp = useShownWarp();
  const [radius, still] = [warp && landmarkRadius(warp, look), warp?.shapes.length === 1];
  return (
    <Section title="Show">
      {warp?.surface && (
        <div className="look-row">
          <LookSwitch of="surface" label="Surface" tip="The warped mesh." />
          {look.surfaceColour && (
            <Button
              variant="quiet"
              tip="Go back to the scan's own colours."
              onClick={() => setLook({ surfaceColour: null })}
            >
              Reset
            </Button>
          )}
          <Colour of="surfaceColour" label="Surface colour" />
        </div>
      )}
      <div className="look-row">
        <LookSwitch of="landmarks" label="Landmarks" tip="They move with the warp." />
        <Colour of="landmarkColour" label="Landmark colour" />
      </div>
      <div className="look-row">
        <LookSwitch
          of="links"
          label="Links"
          tip="The template's links and curves."
          disabled={warp?.links.length === 0}
        />
        <Colour of="linkColour" label="Link colour" />
      </div>
      <div className="look-row">
        <LookSwitch
          of="ends"
          label="Start and end"
          tip="The landmarks of the first and the last shape, standing still."
          disabled={still}
        />
        <Colour of="startColour" label="Start colour" />
        <Colour of="endColour" label="End colour" />
      </div>
      <LookSwitch
        of="heatMap"
        label="Heat map"
        tip="Colours each point by how far it has moved from the first shape."
        disabled={still}
      />
      <Checkbox
        value={look.grid}
        onChange={(grid) => setLook({ grid, gridAxis: facingAxis() })}
        label="Deformation grid"
        tip="Square on the first shape, and bent by the thin-plate spline."
      />
      {look.grid && dims === 3 && (
        <>
          <Segmented
            label="Square to"
            tip="The axis that the grid cuts."
            value={look.gridAxis ?? 'auto'}
            options={[
              { value: 'auto', label: 'Auto', tip: 'The axis along which the landmarks spread least.' },
              'x',
              'y',
              'z',
            ]}
            onChange={(axis) => setLook({ gridAxis: axis === 'auto' ? null : axis })}
          />
          <Slider
            label="Slice at"
            tip="Where along that axis the grid lies."
            min={0}
            max={1}
            value={look.gridPosition}
            onChange={(gridPosition) => setLook({ gridPosition }, 'grid position')}
          />
        </>
      )}
      <More label="Sizes">
        <NumberField
          label="Landmark radius"
          tip="In the specimen's units. Leave it empty to suit the specimen."
          min={1e-12}
          step={+((radius ?? 1) / 5).toPrecision(1)}
          unit={space.unit}
          placeholder={radius?.toPrecision(2)}
          value={look.landmarkRadius ?? undefined}
          onChange={(value) => setLook({ landmarkRadius: value })}
          onClear={() => setLook({ landmarkRadius: null })}
        />
        <NumberField
          label="Line width"
          tip="In a picture 720 pixels high; it grows with the picture."
          unit="px"
          min={0.5}
          max={40}
          step={0.5}
          value={look.lineWidth}
          onChange={(lineWidth) => setLook({ lineWidth })}
        />
      </More>
    </Section>
  );
}
