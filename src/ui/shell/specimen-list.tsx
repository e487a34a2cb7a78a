import { ArrowDownUp, Box, Check, Ellipsis, Image, TriangleAlert } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type MouseEvent } from 'react';
import { removeSpecimens, renameSpecimen } from '../../core/features/digitise/specimen-edits.ts';
import { landmarkCount } from '../../core/model/configuration.ts';
import { estimatedLandmarks, unreviewedLandmarks } from '../../core/model/placement.ts';
import type { Specimen } from '../../core/model/study.ts';
import type { Table } from '../../core/model/table.ts';
import { counted, namesOf } from '../../core/model/wording.ts';
import { useFiles } from '../../store/document/files.ts';
import { currentStudy, editStudy, useStudy } from '../../store/document/project.ts';
import { notify } from '../../store/engine/notices.ts';
import { openFiles } from '../../store/features/files/open-files.ts';
import {
  currentSpecimen,
  hoverSpecimen,
  markSpecimens,
  showSpecimen,
  toggled,
  useCurrentSpecimen,
  useSelection,
} from '../../store/view/selection.ts';
import { listedSpecimens, progressOf, useListing, type Listing } from '../../store/view/specimen-list.ts';
import {
  Button,
  Checkbox,
  closeDialog,
  Dialog,
  Facts,
  Hint,
  IconButton,
  LongList,
  Menu,
  pickFiles,
  showDialog,
  TextField,
  Tip,
  type MenuItem,
} from '../controls/index.ts';
import { keyName } from '../controls/keys.ts';

function setExcluded(names: readonly string[], excluded: boolean): void {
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

function SpecimenRow({ specimen, current, onClick, onCut }: RowProps) {
  const { name, surface, excluded } = specimen;
  const marked = useSelection((state) => state.marked.includes(name));
  const hovered = useSelection((state) => state.hovered === name);
  const linked = useFiles(({ blobs }) => blobs.has(surface?.file.id ?? ''));
  const warning = warningOf(specimen, linked);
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

function sortItems(): MenuItem[] {
  const orders: [string, Listing['sort']][] = [
    ['As opened', 'study'],
    ['By name', 'name'],
    ['Most to place first', 'progress'],
    ...currentStudy().table.columns.map(({ name }): [string, Listing['sort']] => [`By ${name}`, { column: name }]),
  ];
  return orders.map(([label, sort]) => ({
    label,
    group: typeof sort,
    checked: JSON.stringify(sort) === JSON.stringify(useListing.getState().sort),
    run: () => useListing.setState({ sort }),
  }));
}

function actionItems(listed: readonly string[]): MenuItem[] {
  const { marked } = useSelection.getState();
  const shown = currentSpecimen()?.name ?? '';
  const names = marked.length > 0 ? marked : [shown];
  const what = names.length === 1 ? `“${names[0]}”` : counted(names.length, 'specimen');
  function remove() {
    editStudy(`remove ${what}`, (study) => removeSpecimens(study, names));
    markSpecimens([]);
    notify({ tone: 'info', untilEdit: true, text: `Removed ${what} from the study. ${keyName('Mod+z')} undoes this.` });
  }
  return [
    { label: 'Select all listed', group: 'select', run: () => markSpecimens(listed) },
    { label: 'Select none', group: 'select', disabled: marked.length === 0, run: () => markSpecimens([]) },
    { label: `Include ${what}`, run: () => setExcluded(names, false) },
    { label: `Exclude ${what}`, run: () => setExcluded(names, true) },
    {
      label: 'Attach an attribute table…',
      group: 'table',
      run: async () => openFiles(await pickFiles({ accept: '.csv,.tsv,.txt,.xlsx', multiple: false })),
    },
    { label: 'Rename…', group: 'edit', run: () => showDialog(<RenameDialog name={shown} />) },
    { label: `Remove ${what}`, group: 'edit', run: remove },
  ];
}

function RenameDialog({ name }: { name: string }) {
  function rename(typed: string) {
    editStudy(`rename ${name}`, (study) => renameSpecimen(study, name, typed));
    showSpecimen(typed.trim());
    closeDialog();
  }
  return (
    <Dialog title="Rename specimen" actions={<Button onClick={closeDialog}>Done</Button>}>
      <TextField label="Name" value={name} onChange={rename} />
    </Dialog>
  );
}

function Attributes({ table, specimen }: { table: Table; specimen: string }) {
  const cells = table.rows.find((row) => row.specimen === specimen)?.cells;
  if (table.columns.length === 0) return null;
  return (
    <section className="attributes" aria-label="Attributes">
      <Facts items={table.columns.map(({ name }, at) => [name, cells?.[at] || '–'])} />
    </section>
  );
}

export function SpecimenList() {
  const study = useStudy();
  const listing = useListing();
  const shown = useCurrentSpecimen();
  const [cut, setCut] = useState(false);
  const listed = useMemo(() => listedSpecimens(study, listing), [study, listing]);
  const current = shown ? listed.indexOf(shown) : -1;
  const names = () => namesOf(listed);
  const complete = study.specimens.filter((each) => progressOf(each).open === 0 && progressOf(each).placed > 0).length;
  const excluded = study.specimens.filter((each) => each.excluded).length;

  function choose(at: number, { shiftKey, ctrlKey, metaKey }: MouseEvent) {
    const { name } = listed[at];
    const { marked } = useSelection.getState();
    if (shiftKey) return markSpecimens(names().slice(Math.max(0, Math.min(at, current)), Math.max(at, current) + 1));
    const before = marked.length > 0 || !shown || shown.name === name ? marked : [shown.name];
    if (ctrlKey || metaKey) return markSpecimens(toggled(before, name));
    markSpecimens([]);
    showSpecimen(name);
  }

  return (
    <aside className="specimens" aria-label="Specimens">
      <header>
        <input
          type="search"
          aria-label="Search specimens"
          placeholder="Search"
          value={listing.search}
          onChange={({ target }) => useListing.setState({ search: target.value })}
          onKeyDown={({ key, currentTarget }) => {
            if (key !== 'Enter' || listed.length === 0) return;
            showSpecimen(listed[0].name);
            currentTarget.blur();
          }}
        />
        <Menu items={sortItems}>
          <IconButton icon={ArrowDownUp} label="Sort specimens" />
        </Menu>
        <Menu items={() => actionItems(names())}>
          <IconButton icon={Ellipsis} label="Specimen actions" />
        </Menu>
      </header>
      {listed.length === 0 && <Hint>No name or attribute holds “{listing.search}”.</Hint>}
      <LongList
        label="Specimens"
        count={listed.length}
        current={current}
        row={(at) => (
          <SpecimenRow
            specimen={listed[at]}
            current={at === current}
            onClick={(event) => choose(at, event)}
            onCut={setCut}
          />
        )}
      />
      {cut && <p className="whole-name">{shown?.name}</p>}
      {shown && <Attributes table={study.table} specimen={shown.name} />}
      <footer>
        {listed.length < study.specimens.length && `${listed.length} of `}
        {counted(study.specimens.length, 'specimen')} · {complete} complete{excluded > 0 && ` · ${excluded} excluded`}
      </footer>
    </aside>
  );
}
