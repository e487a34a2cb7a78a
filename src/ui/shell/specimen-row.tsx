import { Box, Check, Image, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, type MouseEvent } from 'react';
import { landmarkCount } from '../../core/model/configuration.ts';
import { estimatedLandmarks, unreviewedLandmarks } from '../../core/model/placement.ts';
import type { Specimen } from '../../core/model/study.ts';
import { counted } from '../../core/model/wording.ts';
import { useFiles } from '../../store/document/files.ts';
import { editStudy } from '../../store/document/project.ts';
import { hoverSpecimen, useSelection } from '../../store/view/selection.ts';
import { progressOf } from '../../store/view/specimen-list.ts';
import { Checkbox, Tip } from '../controls/index.ts';

export function setExcluded(names: readonly string[], excluded: boolean): void {
  const chosen = new Set(names);
  const what = names.length === 1 ? names[0] : counted(names.length, 'specimen');
  editStudy(`${excluded ? 'exclude' : 'include'} ${what}`, (study) => ({
    ...study,
    specimens: study.specimens.map((each) => (chosen.has(each.name) ? { ...each, excluded } : each)),
  }));
}

function warningOf(specimen: Specimen, linked: boolean): string | undefined {
  const { placed, open } = progressOf(specimen);
  const skipped = landmarkCount(specimen) - placed - open;
  if (specimen.surface && !linked) return `${specimen.surface.file.name} is not linked`;
  if (skipped > 0) return `${counted(skipped, 'landmark')} marked as missing`;
  const estimates = estimatedLandmarks(specimen).length;
  if (estimates > 0) return `${counted(estimates, 'landmark')} estimated`;
  const unreviewed = unreviewedLandmarks(specimen).length;
  return unreviewed > 0 ? `${counted(unreviewed, 'landmark')} not reviewed` : undefined;
}

/** Long names differ at their ends, so they are shortened in the middle. */
const KEPT_END = 5;

interface RowProps {
  specimen: Specimen;
  current: boolean;
  onClick(event: MouseEvent): void;
  /** The current row reports whether its name is shortened. */
  onCut(cut: boolean): void;
}

export function SpecimenRow({ specimen, current, onClick, onCut }: RowProps) {
  const { name, surface, excluded } = specimen;
  const marked = useSelection((state) => state.marked.includes(name));
  const hovered = useSelection((state) => state.hovered === name);
  const warning = warningOf(
    specimen,
    useFiles(({ blobs }) => blobs.has(surface?.file.id ?? '')),
  );
  const start = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (!current || !start.current) return;
    const observer = new ResizeObserver(([{ target }]) => onCut(target.scrollWidth > target.clientWidth));
    observer.observe(start.current);
    return () => observer.disconnect();
  }, [current, name, onCut]);
  const { placed, open } = progressOf(specimen);
  const total = landmarkCount(specimen);
  const Kind = surface?.kind === 'photo' ? Image : Box;
  const classes = [
    'list-row specimen',
    current && 'chosen',
    marked && 'marked',
    hovered && 'hovered',
    excluded && 'excluded',
  ];
  return (
    <div
      className={classes.filter(Boolean).join(' ')}
      onPointerEnter={() => hoverSpecimen(name)}
      onPointerLeave={() => hoverSpecimen()}
    >
      <Checkbox
        bare
        label={`Include ${name}`}
        tip="Include in analyses"
        value={!excluded}
        onChange={(on) => setExcluded([name], !on)}
      />
      <Tip side="right" text={[name, surface?.file.name, warning].filter(Boolean).join('\n')}>
        <button
          type="button"
          aria-current={current}
          aria-label={[name, `${placed} of ${total} placed`, warning].filter(Boolean).join(', ')}
          onClick={onClick}
        >
          <span className="name">
            <span ref={start} className="clipped">
              {[...name].slice(0, -KEPT_END).join('')}
            </span>
            <span>{[...name].slice(-KEPT_END).join('')}</span>
          </span>
          {surface && <Kind size={12} className="muted" aria-label={`has a ${surface.kind}`} />}
          <span className="spacer" />
          {warning && <TriangleAlert size={13} color="var(--warning)" aria-label={warning} />}
          {total > 0 && open === 0 && !warning && <Check size={13} color="var(--good)" aria-label="complete" />}
          <span className="count">
            {placed}/{total}
          </span>
        </button>
      </Tip>
    </div>
  );
}
