import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { create } from 'zustand';
import { countUnreviewed } from '../../../core/features/digitise/review.ts';
import { takesSlid } from '../../../core/features/slide/source.ts';
import { exportedFiles, FOR_R, templateTables } from '../../../core/formats/export.ts';
import { writableFormats } from '../../../core/formats/write.ts';
import type { Study } from '../../../core/model/study.ts';
import { counted, sentences } from '../../../core/model/wording.ts';
import { valuesOf, type Choices } from '../../../core/params/param.ts';
import { useProject, useStudy } from '../../../store/document/project.ts';
import { messageOf, notify } from '../../../store/engine/notices.ts';
import {
  absentFrom,
  EXPORTED_SETS,
  exportedStudy,
  exportParams,
  exportSet,
  photoHeightsOf,
  type ExportChoice,
} from '../../../store/features/files/export-sets.ts';
import {
  Callout,
  closeDialog,
  Dialog,
  Hint,
  ParamFields,
  saveFile,
  showDialog,
  Warnings,
} from '../../controls/index.ts';

/** The last export's choices, which the next one starts from. */
const useChoice = create(() => valuesOf(exportParams));
const choose = (fields: Partial<ExportChoice>) => useChoice.setState(fields);

export function showExport(format?: string): void {
  const last = useChoice.getState().format;
  choose({ format: format ?? (last === FOR_R ? 'dta' : last) });
  showDialog(<ExportDialog />);
}

function formatsFor({ dims }: Study): Choices {
  const fitting = writableFormats.filter(({ writer }) => writer.dims.includes(dims));
  const named = fitting.map(({ id, label, extensions }) => [id, `${label} (${extensions[0]})`]);
  return { ...Object.fromEntries(named), [FOR_R]: 'For R: geomorph and Morpho (.zip)' };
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

function ExportDialog() {
  const study = useStudy();
  const wanted = useChoice();
  const hasSlid = useProject(({ project }) => takesSlid(project));
  const [photoHeights, setPhotoHeights] = useState<ReadonlyMap<string, number>>();
  useEffect(() => void photoHeightsOf(study).then(setPhotoHeights), [study]);
  const formats = useMemo(() => formatsFor(study), [study]);
  const choice = useMemo(
    (): ExportChoice => ({
      ...wanted,
      set: wanted.set === 'slid' && !hasSlid ? 'digitised' : wanted.set,
      format: wanted.format in formats ? wanted.format : Object.keys(formats)[0],
    }),
    [wanted, hasSlid, formats],
  );
  const { summary, error, warnings } = useMemo(() => previewOf(choice, photoHeights), [choice, photoHeights]);
  const excluded = study.specimens.filter((specimen) => specimen.excluded).length;
  const hasTables = study.table.columns.length > 0 || templateTables(study).length > 0;
  const { digitised, aligned } = EXPORTED_SETS;
  const live = {
    set: { choices: hasSlid ? EXPORTED_SETS : { digitised, aligned } },
    format: { choices: formats },
    withExcluded: {
      label: `With the ${counted(excluded, 'excluded specimen')}`,
      hidden: excluded === 0 || choice.set !== 'digitised',
    },
    withTables: { hidden: !hasTables || choice.format === FOR_R },
  };

  async function save() {
    closeDialog();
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
  const confirm = { label: 'Export', icon: Download, disabled: error !== undefined || !photoHeights, run: save };
  return (
    <Dialog title="Export landmarks" confirm={confirm}>
      <ParamFields params={exportParams} values={choice} live={live} onChange={choose} />
      {summary && <Hint>{`${EXPORTED_SETS[choice.set].help} ${summary}`}</Hint>}
      {error && <Callout tone="error">{error}</Callout>}
      <Warnings warnings={warnings} most={Infinity} />
    </Dialog>
  );
}
