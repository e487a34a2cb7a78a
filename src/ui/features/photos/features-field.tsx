import { DataError } from '../../../core/model/data-error.ts';
import { isLandmarkList } from '../../../core/model/landmark-list.ts';
import type { Template } from '../../../core/model/template.ts';
import { Button, Checkbox, Field, Popover, TextField } from '../../controls/index.ts';

interface FeaturesProps {
  label?: string;
  template: Template;
  value: readonly string[];
  /** What no choice means. */
  none?: string;
  onChange(features: string[]): unknown;
}

/** Groups of the template, and perhaps a typed list of landmarks. */
export function FeaturesField({
  label = 'Features',
  template,
  value,
  none = 'All landmarks',
  onChange,
}: FeaturesProps) {
  const groups = template.groups.map(({ name }) => name);
  const list = value.find((feature) => !groups.includes(feature) && isLandmarkList(feature));
  const names = [...new Set([...groups, ...value])].filter((name) => name !== list);
  const without = (feature?: string) => value.filter((other) => other !== feature);
  function setList(text: string) {
    if (!isLandmarkList(text)) throw new DataError(`"${text}" is not a list of landmarks such as 1:5,20,21.`);
    onChange([...without(list), ...(text.trim() ? [text.trim()] : [])]);
  }
  return (
    <Field label={label} tip="Named groups of the template, or landmarks by number">
      {(id) => (
        <Popover
          trigger={
            <Button id={id} wide>
              <span className="photo-choice">{value.join(', ') || none}</span>
            </Button>
          }
        >
          <div className="photo-choices">
            {names.map((name) => (
              <Checkbox
                key={name}
                label={name}
                value={value.includes(name)}
                onChange={(on) => onChange(on ? [...value, name] : without(name))}
              />
            ))}
          </div>
          <TextField label="Landmarks" placeholder="1:5,20,21" value={list ?? ''} onChange={setList} />
        </Popover>
      )}
    </Field>
  );
}
