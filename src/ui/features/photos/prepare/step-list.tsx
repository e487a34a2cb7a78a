import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { PreparationStep } from '../../../../core/features/photos/prepare/step-settings.ts';
import type { PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import {
  addStep,
  changeStep,
  moveStep,
  openStep,
  removeStep,
  usePrepareView,
} from '../../../../store/features/photos/steps.ts';
import { Button, Callout, Checkbox, IconButton, Menu } from '../../../controls/index.ts';
import { STEP_KINDS, type StepKind } from './step-kinds.ts';

type Name = PreparationStep['step'];

interface ListProps {
  steps: readonly PreparationStep[];
  photos: PhotoSet;
}

function StepCard({ steps, at, photos }: ListProps & { at: number }) {
  const step = steps[at];
  const { label, Form, summary } = STEP_KINDS[step.step] as StepKind<Name>;
  const isOpen = usePrepareView(({ open }) => open === at);
  const { fault, stages, result } = photos;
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
          className="photo-step-title"
          aria-expanded={isOpen}
          onClick={() => openStep(isOpen ? undefined : at)}
        >
          {label} {!isOpen && <small>{summary?.(step)}</small>}
        </button>
        {isOpen && (
          <IconButton icon={ArrowUp} label="Move up" disabled={at === 0} onClick={() => moveStep(at, at - 1)} />
        )}
        {isOpen && (
          <IconButton
            icon={ArrowDown}
            label="Move down"
            disabled={at === steps.length - 1}
            onClick={() => moveStep(at, at + 1)}
          />
        )}
        <IconButton icon={Trash2} label={`Remove ${label}`} onClick={() => removeStep(at)} />
      </div>
      {isOpen && Form && (
        <Form step={step} set={stages[at] ?? result} change={(fields, merge) => changeStep(at, fields, merge)} />
      )}
      {fault?.step === at && <Callout tone="error">This step cannot be applied: {fault.reason}</Callout>}
    </li>
  );
}

export function StepList({ steps, photos }: ListProps) {
  const items = () =>
    (Object.keys(STEP_KINDS) as Name[]).map((step) => {
      const { label, group, start } = STEP_KINDS[step];
      return { label, group, run: () => addStep({ ...start?.(photos.result), step }) };
    });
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
