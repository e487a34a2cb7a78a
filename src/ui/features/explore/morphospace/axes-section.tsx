import type { Explored } from '../../../../core/features/explore/explored.ts';
import { ordinationParams, type OrdinationSettings } from '../../../../core/features/explore/params.ts';
import { outdatedColumns } from '../../../../core/project/basis.ts';
import { colourAttribute } from '../../../../core/stats/samples/attributes.ts';
import { useProject } from '../../../../store/document/project.ts';
import { material } from '../../../../store/features/align/aligned.ts';
import { editExploration, useExploration } from '../../../../store/features/explore/explored.ts';
import { Callout, Checkbox, Hint, ParamFields, Section, Warnings } from '../../../controls/index.ts';

/** Which morphospace. It stays in reach when there is none, so that a bad choice can be changed. */
export function AxesSection({ explored }: { readonly explored?: Explored }) {
  const settings = useExploration('ordination');
  const { heldOut, colour } = useExploration('morphospace');
  const sample = material.useStatus().value?.sample;
  const project = useProject((state) => state.project);
  const columns = project.study.table.columns.map(({ name }) => name);
  const { method, group = '', average } = settings;

  function change(fields: Partial<OrdinationSettings>, label: string) {
    const likely =
      sample &&
      [colourAttribute(sample, colour), colourAttribute(sample, null)].find((each) => each?.kind === 'factor');
    const guess = fields.method && !columns.includes(group) ? { group: likely?.name ?? columns.at(0) } : {};
    editExploration(label, 'ordination', { ...fields, ...guess });
  }

  return (
    <Section title="Axes">
      <ParamFields params={ordinationParams} values={settings} onChange={change} />
      {method !== 'pca' && columns.length === 0 && <Hint>Open a table of attributes to fit axes to groups.</Hint>}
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
      <Warnings
        warnings={[
          ...outdatedColumns(project, [explored?.settings.group, average]),
          ...(explored?.space.warnings ?? []),
        ]}
      />
    </Section>
  );
}
