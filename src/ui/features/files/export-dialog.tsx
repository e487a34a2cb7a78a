import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { countUnreviewed } from '../../../core/features/digitise/review.ts';
import { takesSlid } from '../../../core/features/slide/source.ts';
import { exportedFiles, FOR_R, templateTables } from '../../../core/formats/export.ts';
import { writableFormats } from '../../../core/formats/write.ts';
import type { Study } from '../../../core/model/study.ts';
import { counted, sentences } from '../../../core/model/wording.ts';
import { useProject, useStudy } from '../../../store/document/project.ts';
import { messageOf, notify } from '../../../store/engine/notices.ts';
import {
  absentFrom,
  exportedStudy,
  exportSet,
  photoHeightsOf,
  type ExportChoice,
} from '../../../store/features/files/export-sets.ts';
import {
  Button,
  Callout,
  Checkbox,
  Dialog,
  Hint,
  saveFile,
  Segmented,
  Select,
  Warnings,
  type Option,
} from '../../controls/index.ts';
import { chooseExport, closeFileDialog, useFileDialog } from './dialog-state.ts';

const SETS = {
  digitised: 'As placed, each specimen in its own space.',
  slid: 'After sliding, each specimen in its own space.',
  aligned: 'Procrustes coordinates, with the settings of the Align step.',
};

function formatsFor({ dims }: Study): Option<string>[] {
  const fitting = writableFormats.filter(({ writer }) => writer.dims.includes(dims));
  return [
    ...fitting.map(({ id, label, extensions }) => ({ value: id, label: `${label} (${extensions[0]})` })),
    { value: FOR_R, label: 'For R: geomorph and Morpho (.zip)' },
  ];
}

/** What the export will hold and change, as far as that is known before any sliding or aligning. */
function previewOf(choice: ExportChoice, photoHeights?: ReadonlyMap<string, number>) {
  const study = exportedStudy(choice);
  if (!study) return { summary: `The study is ${choice.set} first.`, warnings: absentFrom(choice) };
  const { withTables, withOrigins } = choice;
  try {
    const { files, warnings } = exportedFiles(study, choice.format, '', { photoHeights, withTables, withOrigins });
    const holds = `${counted(study.specimens.length, 'specimen')} with ${counted(study.template.landmarks.length, 'landmark')}`;
    const packing =
      choice.format === FOR_R
        ? ', their tables, and a script, load.R, that loads them'
        : files.length > 1
          ? `, as ${files.length} files in a zip`
          : '';
    const unreviewed = countUnreviewed(study.specimens);
    const review = unreviewed > 0 && `${counted(unreviewed, 'point has', 'points have')} not been reviewed.`;
    return { summary: sentences(`${holds}${packing}.`, review), warnings: [...absentFrom(choice), ...warnings] };
  } catch (error) {
    return { error: messageOf(error), warnings: [] };
  }
}

export function ExportDialog() {
  const study = useStudy();
  const wanted = useFileDialog((state) => state.choice);
  const hasSlid = useProject(({ project }) => takesSlid(project));
  const [photoHeights, setPhotoHeights] = useState<ReadonlyMap<string, number>>();
  useEffect(() => void photoHeightsOf(study).then(setPhotoHeights), [study]);
  const formats = useMemo(() => formatsFor(study), [study]);
  const choice = useMemo(
    (): ExportChoice => ({
      ...wanted,
      set: wanted.set === 'slid' && !hasSlid ? 'digitised' : wanted.set,
      format: formats.some(({ value }) => value === wanted.format) ? wanted.format : formats[0].value,
    }),
    [wanted, hasSlid, formats],
  );
  const { summary, error, warnings } = useMemo(() => previewOf(choice, photoHeights), [choice, photoHeights]);
  const excluded = study.specimens.filter((specimen) => specimen.excluded).length;
  const hasTables = study.table.columns.length > 0 || templateTables(study).length > 0;
  const sets: Option<ExportChoice['set']>[] = [
    { value: 'digitised', label: 'Digitised' },
    ...(hasSlid ? [{ value: 'slid' as const, label: 'Slid' }] : []),
    { value: 'aligned', label: 'Aligned' },
  ];

  async function save() {
    closeFileDialog();
    const file = await exportSet(choice);
    if (!file) return;
    saveFile(file.name, file.blob);
    const unseen = file.warnings.filter((warning) => !warnings.some((seen) => seen === warning));
    notify({
      tone: unseen.length > 0 ? 'warning' : 'info',
      key: 'exported',
      text: [`Exported ${file.name}.`, ...unseen].join(' '),
    });
  }
  const actions = (
    <Button variant="primary" icon={Download} disabled={error !== undefined || !photoHeights} onClick={save}>
      Export
    </Button>
  );
  return (
    <Dialog title="Export landmarks" onClose={closeFileDialog} actions={actions}>
      <Segmented
        label="Set"
        tip="Which coordinates to write"
        options={sets}
        value={choice.set}
        onChange={(set) => chooseExport({ set })}
      />
      <Select<string>
        label="Format"
        tip="Numbers are written so that they read back exactly"
        options={formats}
        value={choice.format}
        onChange={(format) => chooseExport({ format })}
      />
      {excluded > 0 && choice.set === 'digitised' && (
        <Checkbox
          label={`With the ${counted(excluded, 'excluded specimen')}`}
          tip="No format marks them as excluded"
          value={choice.withExcluded}
          onChange={(withExcluded) => chooseExport({ withExcluded })}
        />
      )}
      {hasTables && choice.format !== FOR_R && (
        <Checkbox
          label="With attribute and slider tables"
          tip="As CSV files in the same zip, in the layout that geomorph takes"
          value={choice.withTables}
          onChange={(withTables) => chooseExport({ withTables })}
        />
      )}
      <Checkbox
        label="With each point’s origin"
        tip="A table of where each point came from and whether it was reviewed. Opened with the landmarks, it restores both"
        value={choice.withOrigins}
        onChange={(withOrigins) => chooseExport({ withOrigins })}
      />
      {summary && <Hint>{`${SETS[choice.set]} ${summary}`}</Hint>}
      {error && <Callout tone="error">{error}</Callout>}
      <Warnings warnings={warnings} most={Infinity} />
    </Dialog>
  );
}
