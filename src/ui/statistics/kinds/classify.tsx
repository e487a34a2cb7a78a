import type { AnalysisSettings } from '../../../core/model/sections/statistics.ts';
import { counted } from '../../../core/model/wording.ts';
import { attributeNames } from '../../../core/stats/attributes.ts';
import type { Classification } from '../../../core/stats/classification.ts';
import { classificationTables, predictionTable } from '../../../core/stats/tables/classification-tables.ts';
import { cellsOf } from '../../../core/model/table.ts';
import { saveAttribute } from '../../../store/exploration-attributes.ts';
import { notify } from '../../../store/notices.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { Checkbox, NumberField, Select } from '../../controls/index.ts';
import type { Figure } from '../../plots/figure.ts';
import { ACCENT, CONTRAST, NEUTRAL } from '../../plots/palette.ts';
import {
  accountOf,
  adjustmentChoices,
  adjustmentSentences,
  adjustmentsOf,
  orNone,
  sentences,
  withinChoice,
} from '../account.ts';
import { likelyGroups } from '../columns.ts';
import { ColumnField, MoreFields, WithinField } from '../fields.tsx';
import { matrixFigure } from '../figures/matrix.ts';
import { reliabilityFigure } from '../figures/reliability.ts';
import { stripFigure } from '../figures/strips.ts';
import type { FormProps, Kind, Source } from '../kind.ts';

function ClassifyForm(form: FormProps) {
  const { settings, edit } = form;
  const { classifier, components, folds } = settings;
  return (
    <>
      <ColumnField
        form={form}
        field="group"
        label="Groups"
        tip="What is predicted. Specimens with an empty cell are classified by all the others."
      />
      <Select
        label="Classifier"
        tip="Linear discriminants suit groups that spread alike; nearest neighbours assume nothing"
        value={classifier}
        options={[
          { value: 'lda', label: 'Linear discriminant' },
          { value: 'neighbours', label: 'Nearest neighbours' },
        ]}
        onChange={(chosen) => edit({ classifier: chosen })}
      />
      {classifier === 'neighbours' && (
        <NumberField
          label="Neighbours"
          tip="How many vote"
          whole
          min={1}
          max={999}
          value={settings.neighbours}
          onChange={(neighbours) => edit({ neighbours })}
        />
      )}
      <NumberField
        label="Components"
        tip="The principal components that the classifier sees. Trying many numbers and keeping the best overstates the accuracy."
        placeholder={classifier === 'lda' ? 'Automatic' : 'All'}
        whole
        min={1}
        max={9999}
        value={components ?? undefined}
        onChange={(count) => edit({ components: count })}
        onClear={() => edit({ components: null })}
      />
      <WithinField
        form={form}
        tip="For repeated measures, the attribute that names the individual. All its specimens are then held out together."
      />
      <MoreFields form={form} permutes={false}>
        <NumberField
          label="Folds"
          tip="Each has its share of every group"
          placeholder="Leave one out"
          whole
          min={2}
          max={9999}
          value={folds ?? undefined}
          onChange={(count) => edit({ folds: count })}
          onClear={() => edit({ folds: null })}
        />
        <Checkbox
          label="Balanced folds"
          tip="When leaving one out, set one of every other group aside too. Otherwise weak signals score below chance."
          disabled={folds !== null}
          value={folds !== null || (settings.balanced ?? components === null)}
          onChange={(balanced) => edit({ balanced })}
        />
      </MoreFields>
    </>
  );
}

function figuresOf({ groups, confusion, predictions, reliability }: Classification): Figure[] {
  const cells = confusion.flatMap((counts, row) => {
    const total = counts.reduce((sum, count) => sum + count);
    return counts.map((count, column) => ({ row, column, strength: count / total, text: `${count}` }));
  });
  const key = [
    { label: 'right', colour: ACCENT },
    { label: 'wrong', colour: CONTRAST },
    ...(predictions.some(({ group }) => group === null) ? [{ label: 'unlabelled', colour: NEUTRAL }] : []),
  ];
  const points = predictions.map(({ name, group, predicted, probability }) => ({
    name,
    strip: groups.indexOf(predicted),
    value: probability,
    colour: group === null ? NEUTRAL : group === predicted ? ACCENT : CONTRAST,
    detail: `${group ?? 'unlabelled'}, predicted ${predicted}`,
  }));
  return [
    matrixFigure({ title: 'Confusion', names: groups, cells, rowLabel: 'True group', columnLabel: 'Predicted' }),
    reliabilityFigure(reliability),
    stripFigure({
      title: 'Each prediction',
      label: 'Calibrated probability',
      strips: groups.map((group) => `as ${group}`),
      points,
      domain: [0, 1],
      key,
    }),
  ];
}

function methodsOf(settings: AnalysisSettings, { folds, balanced }: Classification): string {
  const { group, classifier, neighbours, components, within, sizeCorrected } = settings;
  const rule =
    classifier === 'lda'
      ? "linear discriminants, with the pooled covariance and the training set's proportions as priors,"
      : `a vote of the ${counted(neighbours, 'nearest neighbour')}`;
  const space =
    components !== null
      ? `in the first ${counted(components, 'principal component')}`
      : classifier === 'lda'
        ? 'in the principal components that held 95% of the variance (at most 30, and one for every three specimens)'
        : 'by Procrustes distance';
  const scheme =
    settings.folds === null
      ? `by leaving out one ${within || 'specimen'} at a time`
      : `over ${folds} stratified folds${within && ` that kept each ${within} together`}`;
  return sentences(
    adjustmentSentences({ ...settings, sizeCorrected: false }),
    `Specimens were classified to ${group} by ${rule} ${space}.`,
    `This was cross-validated ${scheme}${balanced ? ', with one of every other group also kept from the classifier' : ''}, and every step after the alignment${sizeCorrected ? ', including a correction for log centroid size,' : ''} was fitted within each fold.`,
    'Probabilities were calibrated by temperature scaling in a nested five-fold cross-validation.',
  );
}

function savePredictions({ sample, settings: { group, average } }: Source, { predictions }: Classification): void {
  const taken = attributeNames(sample.table);
  let name = `predicted ${group}`;
  for (let copy = 2; taken.includes(name); copy++) name = `predicted ${group} ${copy}`;
  const predicted = new Map(predictions.map((each) => [each.name, each.predicted]));
  const owners = average ? cellsOf(sample.table, average, sample.names).map((cell) => cell.trim()) : sample.names;
  saveAttribute(
    name,
    sample.names,
    owners.map((owner) => predicted.get(owner) ?? ''),
  );
  notify({ tone: 'info', text: `Added the attribute "${name}".` });
}

export const classify: Kind = {
  label: 'Classification',
  question: 'How well does shape tell the groups apart, and where do unlabelled specimens belong?',
  suggest: ({ sample }) => ({ group: likelyGroups(sample)[0] }),
  titleOf: ({ group, classifier }) =>
    `${classifier === 'lda' ? 'Linear discriminant' : 'Nearest neighbours'}${group && `: ${group}`}`,
  lacking: ({ settings }) => (settings.group ? undefined : 'Choose the groups to predict.'),
  Form: ClassifyForm,
  async run(source, options) {
    const { sample, settings } = source;
    const { group, classifier: method, components, folds, seed } = settings;
    const neighbours = method === 'neighbours' ? settings.neighbours : undefined;
    const choices = {
      components: components ?? undefined,
      folds: folds ?? undefined,
      balanced: settings.balanced ?? undefined,
    };
    const input = {
      sample,
      group,
      method,
      neighbours,
      seed,
      within: orNone(settings.within),
      ...choices,
      ...adjustmentsOf(settings),
    };
    const result = await pool.run('statistics.classify', input, options);
    const { groups, predictions } = result;
    return {
      actions: [
        {
          label: 'Save predictions as an attribute',
          tip: 'Adds a column to the table, to colour plots by',
          run: () => savePredictions(source, result),
        },
      ],
      findings: {
        title: classify.titleOf(settings),
        methods: methodsOf(settings, result),
        ...accountOf(source, 'classify', [
          ['Groups', '--group', group],
          ['Classifier', '--method', method],
          ['Neighbours', '--neighbours', neighbours],
          ['Components', '--components', components],
          ['Components chosen', null, components === null && result.components],
          ['Folds', '--folds', folds],
          ['Balanced leave-one-out', '--balanced', result.balanced],
          ['Plain leave-one-out', '--no-balanced', settings.balanced === false],
          withinChoice(settings),
          ...adjustmentChoices(settings),
          ['Seed', '--seed', seed],
        ]),
        warnings: result.warnings,
        tables: [
          ...classificationTables(result),
          predictionTable(
            'Held-out predictions',
            groups,
            predictions.filter((each) => each.group !== null),
          ),
        ],
        figures: figuresOf(result),
      },
    };
  },
};
