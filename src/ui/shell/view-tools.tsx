import { Box, Scan, SlidersHorizontal } from 'lucide-react';
import { setPreferences, usePreferences } from '../../store/view/preferences.ts';
import { useView } from '../../store/view/view.ts';
import { Checkbox, IconButton, Popover, Segmented, Select, Slider } from '../controls/index.ts';
import { Gizmo } from './gizmo.tsx';
import { showWhole, toggleProjection } from './view-commands.ts';

function Look({ flat }: { flat: boolean }) {
  const { surface, labels, landmarkSize, lines } = usePreferences();
  return (
    <>
      {!flat && (
        <Select
          label="Surface"
          tip="Colours are the scan's own vertex colours or texture"
          value={surface}
          options={[
            { value: 'colours', label: 'Colours of the scan' },
            { value: 'solid', label: 'Solid' },
            { value: 'see-through', label: 'See-through' },
            { value: 'wireframe', label: 'Wireframe' },
          ]}
          onChange={(value) => setPreferences({ surface: value })}
        />
      )}
      <Segmented
        label="Labels"
        tip="What is written beside each fixed landmark"
        value={labels}
        options={[
          { value: 'numbers', label: 'Number' },
          { value: 'names', label: 'Name' },
          { value: 'none', label: 'None' },
        ]}
        onChange={(value) => setPreferences({ labels: value })}
      />
      <Slider
        label="Landmark size"
        tip="Relative to the size that suits the specimen"
        value={landmarkSize}
        min={0.25}
        max={3}
        step={0.05}
        format={(value) => `${value.toFixed(2)}×`}
        onChange={(value) => setPreferences({ landmarkSize: value })}
      />
      <Checkbox
        label="Links and curves"
        tip="Draw the template's lines"
        value={lines}
        onChange={(value) => setPreferences({ lines: value })}
      />
    </>
  );
}

/** The controls that every 3D or 2D view has, down its right edge. */
export function ViewTools() {
  const flat = useView(({ subject }) => subject?.flat !== undefined);
  const orthographic = useView(({ view }) => view.fieldOfView === 0);
  return (
    <div className="view-tools">
      {!flat && <Gizmo />}
      <div role="toolbar" aria-label="View tools">
        <IconButton icon={Scan} label="Show all" keys="f" onClick={() => showWhole()} />
        {!flat && (
          <IconButton icon={Box} label="Orthographic" keys="o" pressed={orthographic} onClick={toggleProjection} />
        )}
        <Popover trigger={<IconButton icon={SlidersHorizontal} label="Display" />}>
          <Look flat={flat} />
        </Popover>
      </div>
    </div>
  );
}
