import type { PlottedSpecimen, Size } from '../../core/plots/figure.ts';
import { useSelection } from '../../store/view/selection.ts';
import type { PlotFrame } from './plot-frame.ts';

interface Props {
  readonly specimens: readonly PlottedSpecimen[];
  readonly frame: PlotFrame;
  readonly size: Size;
}

/** Rings around the selected specimens, and the name of the hovered one. They are no part of an exported figure. */
export function SpecimenMarks({ specimens, frame, size }: Props) {
  const shown = useSelection((state) => state.specimen);
  const marked = useSelection((state) => state.marked);
  const hoveredName = useSelection((state) => state.hovered);
  const ringed = new Set([...marked, shown, hoveredName]);
  const hovered = specimens.find(({ name }) => name === hoveredName);
  const [left, top] = hovered ? frame.pixelOf(hovered) : [0, 0];
  const side = left > size.width / 2 ? { right: size.width - left + 10 } : { left: left + 10 };
  return (
    <>
      <svg className="plot-layer" aria-hidden>
        {specimens.map((specimen, at) => {
          if (!ringed.has(specimen.name)) return null;
          const [cx, cy] = frame.pixelOf(specimen);
          return <circle key={at} className="plot-ring" data-specimen={specimen.name} cx={cx} cy={cy} r={7} />;
        })}
      </svg>
      {hovered && (
        <div className="plot-tip" role="tooltip" style={{ ...side, top: Math.max(0, top - 34) }}>
          <strong>{hovered.name}</strong> {hovered.detail}
        </div>
      )}
    </>
  );
}
