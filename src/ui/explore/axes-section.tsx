import type { OrdinationSettings } from '../../core/model/sections/exploration.ts';
import { useSample } from '../../store/exploration-sample.ts';
import { editExploration, isAdjusted, useExploration, type Explored } from '../../store/exploration.ts';
import { useProject } from '../../store/project.ts';
import { Callout, Checkbox, More, NumberField, Section, Select } from '../controls/index.ts';
import { colourAttribute } from './attribute-choices.ts';
import { METHOD_NAMES } from './space-figures.ts';

const METHODS = [
  ['pca', 'The directions of greatest variance'],
  ['between-group', 'The principal components of the group means'],
  ['canonical', 'The directions that part the groups best, relative to the variation within them'],
  ['discriminant', 'PCA that leans toward the groups; specimens without one count toward the total variance'],
] as const;

const edit = (fields: Partial<OrdinationSettings>) => editExploration('change the axes', 'ordination', fields);

/** Which morphospace. It stays in reach when there is none, so that a bad choice can be changed. */
export function AxesSection({ explored }: { readonly explored?: Explored }) {
  const settings = useExploration('ordination');
  const { heldOut, colour } = useExploration('morphospace');
  const sample = useSample();
  const columns = useProject((state) => state.project.study.table.columns).map(({ name }) => name);
  const { method, group } = settings;
  function chooseMethod(chosen: OrdinationSettings['method']) {
    const likely =
      sample &&
      [colourAttribute(sample, colour), colourAttribute(sample, null)].find((each) => each?.kind === 'factor');
    edit({ method: chosen, group: columns.includes(group) ? group : (likely?.name ?? columns.at(0) ?? '') });
  }
  return (
    <Section title="Axes">
      <Select
        label="Method"
        tip={columns.length > 0 ? 'How the axes are found' : 'Open a table of attributes to fit axes to groups'}
        value={method}
        options={METHODS.map(([value, tip]) => ({
          value,
          tip,
          label: METHOD_NAMES[value],
          disabled: value !== 'pca' && columns.length === 0,
        }))}
        onChange={chooseMethod}
      />
      {method !== 'pca' && (
        <Select
          label="Groups"
          tip="The attribute that the axes are fitted to"
          value={group}
          options={columns}
          onChange={(name) => edit({ group: name })}
        />
      )}
      {method === 'canonical' && (
        <NumberField
          label="Components"
          tip="The leading principal components that the variates are fitted to. Empty: enough for 95% of the variance, within what the sample allows."
          whole
          min={1}
          placeholder="auto"
          value={settings.components ?? undefined}
          onChange={(components) => edit({ components })}
          onClear={() => edit({ components: null })}
        />
      )}
      {method === 'discriminant' && (
        <>
          <NumberField
            label="Between"
            tip="The weight added for scatter between groups"
            min={0}
            value={settings.between}
            onChange={(between) => edit({ between })}
          />
          <NumberField
            label="Within"
            tip="The weight taken off for scatter within groups"
            min={0}
            step={0.1}
            value={settings.within}
            onChange={(within) => edit({ within })}
          />
        </>
      )}
      {method !== 'pca' && (
        <Checkbox
          label="Cross-validated scores"
          tip="Plot each specimen where axes that were fitted without it put it"
          value={heldOut}
          onChange={(value) => editExploration('change the scores', 'morphospace', { heldOut: value })}
        />
      )}
      {method !== 'pca' && !heldOut && (
        <Callout tone="warning">With many landmarks, fitted scores separate even random groups.</Callout>
      )}
      {explored?.space.warnings.map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
      <More open={isAdjusted(settings) || undefined}>
        <Checkbox
          label="Correct for size"
          tip="Take out the regression of shape on log centroid size"
          value={settings.sizeCorrected}
          onChange={(sizeCorrected) => edit({ sizeCorrected })}
        />
        <Select
          label="Average by"
          tip="Replace the replicates of each individual by their mean"
          value={settings.average}
          options={[{ value: '', label: 'Nothing' }, ...columns]}
          onChange={(average) => edit({ average })}
        />
      </More>
    </Section>
  );
}
