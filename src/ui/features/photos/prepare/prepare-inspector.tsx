import { Download, FolderOpen, Save } from 'lucide-react';
import { serialiseSteps } from '../../../../core/features/photos/prepare/steps-file.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentProject, editSettings, useSettings } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { runOnce, type TaskContext } from '../../../../store/engine/tasks.ts';
import { usePhotoSet, type PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { loadSteps, usePrepareView } from '../../../../store/features/photos/steps.ts';
import { pool } from '../../../../workers/channel/browser-pool.ts';
import { preparedFiles } from '../../../../workers/features/photos/prepared-files.ts';
import {
  Button,
  ColourField,
  Hint,
  IconButton,
  NumberField,
  pickFiles,
  saveFile,
  Section,
} from '../../../controls/index.ts';
import { OutputFields, outputFor, savePicture, tellSkipped, zipOf } from '../output.tsx';
import { SkippedPhotos } from '../skipped-photos.tsx';
import { StepList } from './step-list.tsx';

const filesOf = (photos: PhotoSet) => photos.result.photos.map((plan) => photos.fileOf(plan));

async function exportPhotos(photos: PhotoSet, task: TaskContext): Promise<void> {
  const { result } = photos;
  const { files, outcome } = preparedFiles(pool, filesOf(photos), result.template, outputFor(result), task);
  const zip = await zipOf(files);
  if (outcome.written.length === 0) throw new DataError(outcome.skipped[0].message);
  saveFile(`${currentProject().name} photos.zip`, zip);
  tellSkipped([...result.skipped, ...outcome.skipped]);
  for (const text of outcome.warnings) notify({ tone: 'warning', text });
}

async function exportFigure(photos: PhotoSet, task: TaskContext): Promise<void> {
  const { name, preparation } = currentProject();
  const { photo, skipped } = await pool.run(
    'photos.figure',
    { photos: filesOf(photos), layout: preparation.figure },
    task,
  );
  await savePicture(`${name} figure`, photo, task);
  tellSkipped(skipped);
}

function FigureSection({ photos }: { photos: PhotoSet }) {
  const { figure } = useSettings('preparation');
  const change = (fields: Partial<typeof figure>, merge?: string) =>
    editSettings('change the figure', 'preparation', { figure: { ...figure, ...fields } }, merge);
  return (
    <Section title="Figure">
      <NumberField label="In a row" whole min={1} value={figure.columns} onChange={(columns) => change({ columns })} />
      <NumberField
        label="Gap"
        unit="px"
        whole
        min={0}
        max={2000}
        value={figure.gap}
        onChange={(gap) => change({ gap })}
      />
      <ColourField
        label="Background"
        value={figure.colour}
        onChange={(colour) => change({ colour }, 'figure colour')}
      />
      <Button
        icon={Download}
        wide
        disabled={!isReady(photos)}
        onClick={() => runOnce('Making the figure', (task) => exportFigure(photos, task))}
      >
        Save the figure
      </Button>
    </Section>
  );
}

const isReady = ({ fault, result }: PhotoSet) => !fault && result.photos.length > 0;

export function PrepareInspector() {
  const photos = usePhotoSet();
  const { steps } = useSettings('preparation');
  const show = usePrepareView((view) => view.show);
  if (!photos) return null;
  const { result, stages } = photos;
  const actions = (
    <>
      <IconButton
        icon={FolderOpen}
        label="Load steps"
        onClick={async () => Promise.all((await pickFiles({ accept: '.json', multiple: false })).map(loadSteps))}
      />
      <IconButton
        icon={Save}
        label="Save steps"
        tip="For another set, or for “morphoscope prepare”"
        disabled={steps.length === 0}
        onClick={() => saveFile('steps.json', serialiseSteps({ steps, template: stages[0].template }))}
      />
    </>
  );
  return (
    <>
      <Section title="Steps" actions={actions}>
        {steps.length === 0 && (
          <Hint>
            Steps apply to every photo, in order, and carry its landmarks along. The originals and the study’s
            coordinates stay as they are.
          </Hint>
        )}
        <StepList steps={steps} photos={photos} />
        <SkippedPhotos skipped={result.skipped} />
      </Section>
      {show === 'figure' && <FigureSection photos={photos} />}
      <Section title="Export">
        <OutputFields set={result} />
        <Button
          variant="primary"
          icon={Download}
          wide
          tip="A zip of the pictures and their landmark files"
          disabled={!isReady(photos)}
          onClick={() => runOnce('Preparing photos', (task) => exportPhotos(photos, task))}
        >
          Export {counted(result.photos.length, 'photo')}
        </Button>
      </Section>
    </>
  );
}
