import { outputParams } from '../../../core/features/photos/params.ts';
import { pictureFormats } from '../../../core/features/photos/prepare/photo-files.ts';
import type { SetPlan } from '../../../core/features/photos/prepare/plan.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { isLandmarkList } from '../../../core/model/landmark-list.ts';
import type { Template } from '../../../core/model/template.ts';
import type { Param } from '../../../core/params/param.ts';
import { useSettings } from '../../../store/document/project.ts';
import { outputFor } from '../../../store/features/photos/exports.ts';
import { changeOutput } from '../../../store/features/photos/photo-set.ts';
import { toggled } from '../../../store/view/selection.ts';
import { Button, Checkbox, Field, ParamFields, Popover, TextField } from '../../controls/index.ts';

interface Chosen {
  value: readonly string[];
  onChange(names: string[]): unknown;
}

export const Checklist = ({ names, value, onChange }: Chosen & { names: readonly string[] }) => (
  <div className="photo-choices">
    {names.map((name) => (
      <Checkbox key={name} label={name} value={value.includes(name)} onChange={() => onChange(toggled(value, name))} />
    ))}
  </div>
);

/** Groups of the template, and perhaps a typed list of landmarks. */
export function FeaturesField({ of, template, value, onChange }: Chosen & { of: Param; template: Template }) {
  const groups = template.groups.map(({ name }) => name);
  const list = value.find((feature) => !groups.includes(feature) && isLandmarkList(feature));
  const names = [...new Set([...groups, ...value])].filter((name) => name !== list);
  function setList(text: string) {
    if (!isLandmarkList(text)) throw new DataError(`"${text}" is not a list of landmarks such as 1:5,20,21.`);
    onChange([...value.filter((other) => other !== list), ...(text.trim() ? [text.trim()] : [])]);
  }
  return (
    <Field label={of.label} tip="Named groups of the template, or landmarks by number">
      {(id) => (
        <Popover
          trigger={
            <Button id={id} wide>
              <span className="clipped">{value.join(', ') || of.empty}</span>
            </Button>
          }
        >
          <Checklist {...{ names, value, onChange }} />
          <TextField label="Landmarks" placeholder="1:5,20,21" value={list ?? ''} onChange={setList} />
        </Popover>
      )}
    </Field>
  );
}

export function OutputFields({ set }: { set: SetPlan }) {
  const { output } = useSettings('preparation');
  const choices = Object.fromEntries(pictureFormats.map(({ id, label }) => [id, label]));
  const landmarks = { choices, value: outputFor(set, output).landmarkFormat };
  return <ParamFields params={outputParams} values={output} live={{ landmarks }} onChange={changeOutput} />;
}
