import { Clapperboard } from 'lucide-react';
import { useMemo } from 'react';
import { PLAIN_PCA } from '../../../core/features/explore/params.ts';
import { columnsRead, type Effect } from '../../../core/features/statistics/analysis.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { valueText } from '../../../core/model/value-text.ts';
import { magnified } from '../../../core/shape/comparison.ts';
import { currentStudy } from '../../../store/document/project.ts';
import { exploring } from '../../../store/features/explore/explored.ts';
import { recordShapes } from '../../../store/features/explore/warps.ts';
import { shownAnalysis } from '../../../store/features/statistics/results.ts';
import { showEffect, useShelf, useStatisticsView } from '../../../store/features/statistics/shelves.ts';
import { Button, Section, Select, Slider } from '../../controls/index.ts';
import { ShapeSection, shapeViews } from '../explore/shape-view.tsx';

/** The effect on show, and the place among its shapes: at first the end of a range, or the first group. */
function useEffectOnShow() {
  const { effects = [], request } = shownAnalysis.use(useShelf('tests').open).value ?? {};
  const view = useStatisticsView();
  const index = view.effect < effects.length ? view.effect : 0;
  const effect = effects.at(index);
  const position = Math.min(view.position ?? (effect?.range ? 1 : 0), (effect?.shapes.length ?? 1) - 1);
  return { effects, index, effect, position, request };
}

const valueAt = ({ from, to, isDate }: NonNullable<Effect['range']>, share: number) =>
  valueText(isDate ? Math.round(from + share * (to - from)) : Number((from + share * (to - from)).toPrecision(4)), {
    isDate,
  });

function shapeOf({ name, shapes, range }: Effect, position: number): Configuration {
  if (!range) return { ...shapes[Math.round(position)], name: `${name}: ${shapes[Math.round(position)].name}` };
  const { dims, coordinates } = magnified(shapes[0], shapes[1], position);
  return { dims, coordinates, name: `${name} = ${valueAt(range, position)}` };
}

function useEffectShape() {
  const explored = exploring.use(PLAIN_PCA).value;
  const { effect, position } = useEffectOnShow();
  return useMemo(
    () =>
      explored && {
        explored,
        shape: effect ? shapeOf(effect, position) : { ...explored.space.mean, name: 'Mean shape' },
      },
    [explored, effect, position],
  );
}

export const { Scene: EffectScene, Overlay: EffectOverlay } = shapeViews(useEffectShape);

export function EffectSections() {
  const explored = exploring.use(PLAIN_PCA).value;
  const { effects, index, effect, position, request } = useEffectOnShow();
  if (!effect || !request || !explored) return null;
  const { name, shapes, range } = effect;
  const move = (to: number) => showEffect(index, to);
  return (
    <>
      <Section title="Shape">
        {effects.length > 1 && (
          <Select
            label="Effect"
            tip="What the view shows"
            value={index}
            options={effects.map((each, value) => ({ value, label: each.name }))}
            onChange={(chosen) => showEffect(chosen)}
          />
        )}
        {range ? (
          <Slider
            label="Value"
            tip={`From the least to the greatest ${name}`}
            min={0}
            max={1}
            value={position}
            format={(share) => valueAt(range, share)}
            onChange={move}
          />
        ) : (
          <Select
            label="Mean of"
            tip="The mean shape that the view shows"
            value={Math.round(position)}
            options={shapes.map((shape, value) => ({ value, label: shape.name ?? '' }))}
            onChange={move}
          />
        )}
        <Button
          icon={Clapperboard}
          tip="Make a warp through these shapes, and open it in Record"
          onClick={() => recordShapes(name, shapes, columnsRead(request, currentStudy().table))}
        >
          Record as a warp
        </Button>
      </Section>
      <ShapeSection explored={explored} />
    </>
  );
}
