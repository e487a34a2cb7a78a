import { useState } from 'react';
import { distance } from '../../../../core/geometry/vector.ts';
import type { Point } from '../../../../core/model/configuration.ts';
import type { Specimen } from '../../../../core/model/study.ts';
import { pointUnder } from '../../../../scene/features/digitise/sight.ts';
import { currentProjector } from '../../../../scene/view/camera.ts';
import { useTool, type Pointer, type Tool } from '../../../../scene/view/pointer-input.ts';
import { currentShown, type ShownSpecimen } from '../../../../store/features/digitise/shown-specimen.ts';
import { setPhotoScale, setRuler, usePhotoTools } from '../../../../store/features/photos/tools.ts';
import { useView } from '../../../../store/view/view.ts';
import { Button, Floating, NumberField, Row, Select } from '../../../controls/index.ts';

const UNITS = ['mm', 'cm', 'm', 'µm', 'in'];
/** How near, in CSS pixels, a press must be to take hold of an end. */
const REACH = 12;

const endsNow = () => usePhotoTools.getState().ruler ?? [];

function under(pointer: Pointer): Point | undefined {
  const shown = currentShown();
  return shown && pointUnder(shown, pointer);
}

const endAt = ({ x, y }: Pointer) =>
  endsNow()
    .map((end) => currentProjector().project(end))
    .findIndex((pixel) => Math.hypot(pixel.x - x, pixel.y - y) < REACH);

function click(pointer: Pointer): boolean {
  const point = under(pointer);
  if (point && endAt(pointer) < 0) setRuler(endsNow().length === 1 ? [...endsNow(), point] : [point]);
  return true;
}

const rulerTool: Tool = {
  click,
  doubleClick: click,
  pick: under,
  hover: (pointer) => (pointer && endAt(pointer) >= 0 ? 'grab' : 'crosshair'),
  drag(start) {
    const end = endAt(start);
    if (end < 0) return undefined;
    return {
      move: (pointer) => end < endsNow().length && setRuler(endsNow().with(end, under(pointer) ?? endsNow()[end])),
    };
  },
};

function RulerLine({ ends }: { ends: readonly Point[] }) {
  useView();
  const pixels = ends.map((end) => currentProjector().project(end));
  const crosses = pixels.map(({ x, y }) => `M${x - 8} ${y}h16M${x} ${y - 8}v16`).join('');
  return (
    <svg className="cover photo-ruler" aria-hidden>
      <path d={crosses + pixels.map(({ x, y }, at) => `${'ML'[at]}${x} ${y}`).join('')} />
    </svg>
  );
}

export function RulerTool({ shown: { study, specimen }, ends }: { shown: ShownSpecimen; ends: readonly Point[] }) {
  useTool(rulerTool);
  const length = usePhotoTools((tools) => tools.length);
  const [chosenUnit, chooseUnit] = useState(study.space.unit ?? UNITS[0]);
  // A study has one unit. Other photos that were scaled in it settle it.
  const settled = study.specimens.some((each) => each !== specimen && each.scale !== undefined)
    ? study.space.unit
    : undefined;
  const unit = settled ?? chosenUnit;
  const pixels = ends.length === 2 ? distance(ends[0], ends[1]) / (specimen.scale ?? 1) : undefined;
  function apply(chosen: (each: Specimen) => boolean) {
    setPhotoScale(chosen, length / (pixels ?? NaN), unit);
    setRuler();
  }
  return (
    <>
      <RulerLine ends={ends} />
      <Floating at="bottom">
        {pixels === undefined ? (
          `Click ${ends.length === 0 ? 'one' : 'the other'} end of a known length. Esc puts the ruler away.`
        ) : (
          <div className="photo-ruler-card">
            <Row>
              <span>{pixels.toFixed(1)} px are</span>
              <NumberField
                bare
                label="Length"
                min={1e-9}
                value={length}
                onChange={(typed) => usePhotoTools.setState({ length: typed })}
              />
              <Select
                bare
                label="Unit"
                disabled={settled !== undefined}
                value={unit}
                options={[...new Set([...UNITS, unit])]}
                onChange={(chosen) => chooseUnit(chosen)}
              />
              <Button variant="primary" onClick={() => apply(({ name }) => name === specimen.name)}>
                Set scale
              </Button>
              <Button tip="For photos taken at one magnification" onClick={() => apply(() => true)}>
                For all photos
              </Button>
            </Row>
          </div>
        )}
      </Floating>
    </>
  );
}
