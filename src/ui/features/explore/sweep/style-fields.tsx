import type { PointStyle, SweepSettings } from '../../../../core/features/explore/settings.ts';
import { NEUTRAL } from '../../../../core/plots/palette.ts';
import { Checkbox, ColourField, More, Select, Slider } from '../../../controls/index.ts';
import { editSweep } from './sweep-clock.ts';

const PHASES = [
  ['before', 'Points before the window'],
  ['inside', 'Points inside the window'],
  ['after', 'Points after the window'],
] as const;

const MARKS = [
  { value: 'dot', label: 'Dot' },
  { value: 'ring', label: 'Ring' },
  { value: 'square', label: 'Square' },
  { value: 'cross', label: 'Cross' },
] as const;

export function StyleFields({ settings }: { readonly settings: SweepSettings }) {
  return PHASES.map(([phase, title]) => {
    const style = settings[phase];
    const edit = (fields: Partial<PointStyle>) =>
      editSweep({ [phase]: { ...style, ...fields } }, `${phase} ${Object.keys(fields)}`);
    return (
      <More key={phase} label={title}>
        <Select label="Mark" value={style.mark} options={MARKS} onChange={(mark) => edit({ mark })} />
        <Slider
          label="Size"
          tip="The radius in pixels"
          min={1}
          max={12}
          step={0.5}
          value={style.size}
          onChange={(size) => edit({ size })}
        />
        <Slider
          label="Opacity"
          min={0.05}
          max={1}
          step={0.05}
          value={style.opacity}
          onChange={(opacity) => edit({ opacity })}
        />
        <Checkbox
          label="Colour by the response"
          value={style.colour === null}
          onChange={(on) => edit({ colour: on ? null : NEUTRAL })}
        />
        {style.colour !== null && (
          <ColourField label="Colour" value={style.colour} onChange={(colour) => edit({ colour })} />
        )}
      </More>
    );
  });
}
