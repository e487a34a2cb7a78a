import { ImageDown } from 'lucide-react';
import { useCallback } from 'react';
import { LARGEST_STILL_SIDE, type StillOutput } from '../../../core/features/record/settings.ts';
import { paintFigure } from '../../../scene/features/record/figure.ts';
import { useProject, useSettings, useStudy } from '../../../store/document/project.ts';
import { usePlayback } from '../../../store/features/record/playback.ts';
import { useShownWarp, type PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { editRecording } from '../../../store/features/record/recording.ts';
import { useView } from '../../../store/view/view.ts';
import { Button, Checkbox, NumberField, Section, Select } from '../../controls/index.ts';
import { saveFigure } from './actions.ts';
import { PictureSection } from './movie-panel.tsx';
import { SizeFields } from './output-fields.tsx';
import { Preview } from './preview.tsx';
import { useWarpPainter } from './use-warp-painter.ts';

const setStill = (fields: Partial<StillOutput>) => editRecording('change the figure', 'still', fields);

const STILL_SIZES = [
  ['Full HD', 1920, 1080],
  ['4K', 3840, 2160],
  ['8K', 7680, 4320],
  ['Strip', 4200, 1400],
  ['Square', 3000, 3000],
] as const;

function FigurePreview({ warp }: { warp: PreparedWarp }) {
  const project = useProject((state) => state.project);
  const [view, time, painter] = [
    useView((state) => state.view),
    usePlayback((state) => state.time),
    useWarpPainter(warp),
  ];
  const paint = useCallback(
    (context: OffscreenCanvasRenderingContext2D) => paintFigure(context, { project, warp, view, time }, painter),
    [project, warp, view, time, painter],
  );
  return <Preview label="Preview of the figure" size={project.recording.still} longest={640} paint={paint} />;
}

export function FigurePanel() {
  const [{ still, camera }, { dims }] = [useSettings('recording'), useStudy()];
  const warp = useShownWarp();
  return (
    <>
      <Section title="Figure">
        {warp && <FigurePreview warp={warp} />}
        <Select
          label="Shows"
          tip="One picture, or several side by side at one scale."
          value={still.panels}
          options={[
            { value: 'frame', label: 'This frame' },
            { value: 'steps', label: 'Steps of the warp', disabled: warp?.shapes.length === 1 },
            { value: 'keys', label: 'Each camera key', disabled: camera.keys.length === 0 },
            {
              value: 'sides',
              label: 'Six sides',
              tip: 'The view on screen, then from its left, top, back, right and bottom.',
              disabled: dims === 2,
            },
          ]}
          onChange={(panels) => setStill({ panels })}
        />
        {still.panels === 'steps' && (
          <NumberField
            label="Panels"
            tip="Evenly spaced from the first shape to the last."
            whole
            min={2}
            max={48}
            value={still.steps}
            onChange={(steps) => setStill({ steps })}
          />
        )}
        {still.panels !== 'frame' && (
          <>
            <NumberField
              label="Columns"
              tip="Leave it empty for the largest panels."
              placeholder="Auto"
              whole
              min={1}
              max={48}
              value={still.columns ?? undefined}
              onChange={(columns) => setStill({ columns })}
              onClear={() => setStill({ columns: null })}
            />
            <Checkbox label="Label the panels" value={still.labels} onChange={(labels) => setStill({ labels })} />
          </>
        )}
        <SizeFields value={still} presets={STILL_SIZES} largest={LARGEST_STILL_SIDE} onChange={setStill} />
        <Button wide variant="primary" icon={ImageDown} disabled={!warp} onClick={saveFigure}>
          Save PNG
        </Button>
      </Section>
      <PictureSection />
    </>
  );
}
