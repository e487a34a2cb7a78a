import { FolderOpen } from 'lucide-react';
import { missingLandmarks } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Template } from '../../../core/model/template.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { readAside } from '../../../store/read-aside.ts';
import { notify } from '../../../store/notices.ts';
import { runTask } from '../../../store/tasks.ts';
import {
  Button,
  Checkbox,
  Hint,
  LandmarkListField,
  NumberField,
  pickFiles,
  Segmented,
  Select,
} from '../../controls/index.ts';
import { attributesOf } from '../../explore/attribute-choices.ts';
import { FactorFields, MoreFields, WithinField } from '../fields.tsx';
import type { FormProps } from '../kind.ts';

/** The places of named landmarks; -1 for one that the template has lost. */
export const slotsOf = ({ landmarks }: Template, names: readonly string[]): number[] =>
  names.map((name) => landmarks.findIndex((landmark) => landmark.name === name));

function PartField({
  form,
  field,
  label,
}: {
  readonly form: FormProps;
  readonly field: 'first' | 'second';
  readonly label: string;
}) {
  const { template, settings, edit } = form;
  const choose = (slots: readonly number[]) => edit({ [field]: slots.map((slot) => template.landmarks[slot].name) });
  return (
    <>
      <LandmarkListField
        label={label}
        tip="These landmarks are superimposed on their own. They are numbered as in the aligned set."
        placeholder={field === 'first' ? 'All landmarks' : undefined}
        count={template.landmarks.length}
        value={slotsOf(template, settings[field]).filter((slot) => slot >= 0)}
        onChange={choose}
      />
      {template.groups.length > 0 && (
        <div className="statistics-chips" role="group" aria-label={`Landmark groups for ${label}`}>
          {template.groups.map(({ name, landmarks }) => (
            <Button key={name} variant="quiet" tip="Use this group of the template" onClick={() => choose(landmarks)}>
              {name}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

async function chooseOther({ edit }: FormProps): Promise<void> {
  const files = await pickFiles();
  const read = files.length > 0 && (await runTask('Reading landmarks', (task) => readAside(files, task)));
  if (!read) return;
  const { dims, specimens } = read.study;
  const file = files.length === 1 ? files[0].name : counted(files.length, 'file');
  if (specimens.length === 0) throw new DataError('no landmarks were found here.', { file });
  const holed = specimens.filter((specimen) => missingLandmarks(specimen).length > 0).map(({ name }) => name);
  if (holed.length > 0)
    throw new DataError(`landmarks are missing in ${listedNames(holed)}. Estimate them first.`, { file });
  for (const text of read.warnings) notify({ tone: 'warning', text });
  edit({
    other: {
      file,
      dims,
      specimens: specimens.map(({ name, coordinates }) => ({ name, coordinates: [...coordinates] })),
    },
  });
}

function SecondBlock({ form }: { readonly form: FormProps }) {
  const { sample, settings, edit } = form;
  const { against, attributes, other } = settings;
  if (against === 'landmarks') return <PartField form={form} field="second" label="Landmarks" />;
  if (against === 'file')
    return (
      <>
        <Button
          icon={FolderOpen}
          tip="Other landmarks of the same specimens, matched by name"
          onClick={() => chooseOther(form)}
        >
          Choose landmark files…
        </Button>
        {other && <Hint>{`${other.file}: ${counted(other.specimens.length, 'specimen')} in ${other.dims}D.`}</Hint>}
      </>
    );
  const names = [...new Set([...attributesOf(sample).map(({ name }) => name), ...attributes])];
  return (
    <div className="statistics-checks" role="group" aria-label="Attributes of the second block">
      {names.map((name) => (
        <Checkbox
          key={name}
          label={name}
          tip="Put it in the second block"
          value={attributes.includes(name)}
          onChange={(isIn) =>
            edit({ attributes: names.filter((each) => (each === name ? isIn : attributes.includes(each))) })
          }
        />
      ))}
    </div>
  );
}

export function CovariationForm(form: FormProps) {
  const { settings, edit } = form;
  return (
    <>
      <Segmented
        label="Method"
        value={settings.covariation}
        options={[
          { value: 'pls', label: 'PLS', tip: 'Partial least squares: the axes of greatest covariance' },
          { value: 'cca', label: 'CCA', tip: 'Regularised canonical correlation: the axes of greatest correlation' },
        ]}
        onChange={(covariation) => edit({ covariation })}
      />
      {settings.covariation === 'cca' && (
        <NumberField
          label="Shrinkage"
          tip="0 is the classical analysis, which needs many more specimens than variables; 1 gives the axes of PLS"
          min={0}
          max={1}
          step={0.1}
          value={settings.shrinkage}
          onChange={(shrinkage) => edit({ shrinkage })}
        />
      )}
      <PartField form={form} field="first" label="First block" />
      <Select
        label="Second block"
        tip="What the first block is set against"
        value={settings.against}
        options={[
          { value: 'attributes', label: 'Attributes' },
          { value: 'landmarks', label: 'Other landmarks' },
          { value: 'file', label: 'Another file' },
        ]}
        onChange={(against) => edit({ against })}
      />
      <SecondBlock form={form} />
      <WithinField form={form} />
      <MoreFields form={form}>
        {settings.against === 'attributes' && (
          <>
            <Checkbox
              label="Standardise attributes"
              tip="Give each unit variance, so that its unit does not matter"
              value={settings.standardise}
              onChange={(standardise) => edit({ standardise })}
            />
            <FactorFields form={form} />
          </>
        )}
      </MoreFields>
    </>
  );
}
