import { ArrowDown, ArrowUp, Download, FolderOpen, Plus, Save, Trash2 } from 'lucide-react';
import { figureParams } from '../../../../core/features/photos/params.ts';
import type { StepKind } from '../../../../core/features/photos/prepare/step-kind.ts';
import { STEP_KINDS, type PreparationStep } from '../../../../core/features/photos/prepare/steps.ts';
import { serialiseSteps } from '../../../../core/features/photos/prepare/steps-file.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentProject, partEditor, useSettings } from '../../../../store/document/project.ts';
import { pictureMade, preparedZip } from '../../../../store/features/photos/exports.ts';
import { photoSet, type PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { inRows } from '../../../../store/features/photos/previews.ts';
import {
  addStep,
  changeStep,
  loadSteps,
  moveStep,
  openStep,
  removeStep,
  usePrepareView,
} from '../../../../store/features/photos/steps.ts';
import {
  Button,
  Callout,
  Checkbox,
  Hint,
  IconButton,
  Menu,
  ParamFields,
  pickFiles,
  saveFile,
  saveMade,
  Section,
} from '../../../controls/index.ts';
import { OutputFields } from '../fields.tsx';
import { SkippedPhotos } from '../picture.tsx';
import { StepForm } from './step-form.tsx';

interface ListProps {
  steps: readonly PreparationStep[];
  photos: PhotoSet;
}

function StepCard({ steps, at, photos }: ListProps & { at: number }) {
  const step = steps[at];
  const { label, summary }: StepKind = STEP_KINDS[step.step];
  const isOpen = usePrepareView(({ open }) => open === at);
  const { fault, stages, result } = photos;
  const move = (by: number) => () => moveStep(at, at + by);
  return (
    <li className="photo-step" data-off={step.off || (fault && at > fault.step) || undefined}>
      <div className="photo-step-head">
        <Checkbox
          bare
          label={`Apply ${label}`}
          value={!step.off}
          onChange={(on) => changeStep(at, { off: on ? undefined : true })}
        />
        <button
          type="button"
          className="photo-step-title clipped"
          aria-expanded={isOpen}
          onClick={() => openStep(isOpen ? undefined : at)}
        >
          {label} {!isOpen && <small>{summary?.(step)}</small>}
        </button>
        {isOpen && <IconButton icon={ArrowUp} label="Move up" disabled={at === 0} onClick={move(-1)} />}
        {isOpen && <IconButton icon={ArrowDown} label="Move down" disabled={!steps[at + 1]} onClick={move(1)} />}
        <IconButton icon={Trash2} label={`Remove ${label}`} onClick={() => removeStep(at)} />
      </div>
      {isOpen && (
        <StepForm step={step} set={stages[at] ?? result} change={(fields, merge) => changeStep(at, fields, merge)} />
      )}
      {fault?.step === at && <Callout tone="error">This step cannot be applied: {fault.reason}</Callout>}
    </li>
  );
}

function StepList({ steps, photos }: ListProps) {
  const items = () =>
    Object.entries(STEP_KINDS).map(([step, { label, group, start }]) => ({
      label,
      group,
      run: () => addStep({ ...start?.(photos.result), step }),
    }));
  return (
    <>
      <ol className="photo-steps">
        {steps.map((step, at) => (
          <StepCard key={`${at} ${step.step}`} steps={steps} at={at} photos={photos} />
        ))}
      </ol>
      <Menu items={items}>
        <Button icon={Plus} wide>
          Add a step
        </Button>
      </Menu>
    </>
  );
}

export function PrepareInspector() {
  const { value: photos } = photoSet.use();
  const { steps, figure } = useSettings('preparation');
  const show = usePrepareView((view) => view.show);
  if (!photos) return null;
  const { result, stages, fault } = photos;
  const isReady = !fault && result.photos.length > 0;
  const saveFigure = () =>
    saveMade(pictureMade('Making the figure', `${currentProject().name} figure`, inRows(photos, figure)));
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
      {show === 'figure' && (
        <Section title="Figure">
          <ParamFields params={figureParams} values={figure} onChange={partEditor('preparation', 'figure')} />
          <Button icon={Download} wide disabled={!isReady} onClick={saveFigure}>
            Save the figure
          </Button>
        </Section>
      )}
      <Section title="Export">
        <OutputFields set={result} />
        <Button
          variant="primary"
          icon={Download}
          wide
          tip="A zip of the pictures and their landmark files"
          disabled={!isReady}
          onClick={() => saveMade(preparedZip(photos))}
        >
          Export {counted(result.photos.length, 'photo')}
        </Button>
      </Section>
    </>
  );
}
