import { line } from '@observablehq/plot';
import type { AnalysisSettings } from '../../../core/model/sections/statistics.ts';
import { linesOf } from '../../../core/model/template.ts';
import { quotedForFormula } from '../../../core/stats/formula.ts';
import type { Allometry } from '../../../core/stats/regression.ts';
import { allometryTables } from '../../../core/stats/tables/model-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { Checkbox, Select } from '../../controls/index.ts';
import { colouringOf } from '../../plots/colouring.ts';
import { scatterFigure } from '../../plots/scatter.ts';
import { accountOf, adjustmentSentences, orNone, sentences, testChoices, testOptions } from '../account.ts';
import { covariateNames } from '../columns.ts';
import { ColumnField, MoreFields, WithinField } from '../fields.tsx';
import { shapeChangeFigure } from '../figures/shape-change.ts';
import type { Kind } from '../kind.ts';
import { saveShapes } from '../shape-files.ts';
import { testSentences } from './anova.tsx';

const covariateOf = ({ on, logarithm }: AnalysisSettings) => (logarithm ? `log(${quotedForFormula(on)})` : on);
const isSize = ({ on }: AnalysisSettings) => on === 'logSize' || on === 'size';

function regressionFigure({ covariate, groups, scores, fittedScores, corrected }: Allometry) {
  const { colourOf } = colouringOf(groups);
  const fitted = Array.from(fittedScores, (y, at) => ({
    x: covariate.values[at],
    y,
    group: groups?.codes[at] ?? 0,
    paint: colourOf(at),
  }));
  return scatterFigure({
    title: `Shape against ${covariate.name}`,
    names: corrected.map(({ name = '' }) => name),
    x: { ...covariate, label: covariate.name === 'logSize' ? 'log centroid size' : covariate.name },
    y: { label: 'Regression score', values: scores },
    colour: groups,
    including: fitted.map(({ x, y }) => [x, y]),
    marks: [line(fitted, { x: 'x', y: 'y', z: 'group', sort: 'x', stroke: 'paint' })],
  });
}

export const allometry: Kind = {
  label: 'Allometry and regression',
  question: 'How does shape change with size, age or another number?',
  suggest: () => ({}),
  titleOf: (settings) =>
    `${isSize(settings) ? 'Allometry' : `Regression on ${covariateOf(settings)}`}${settings.group && ` by ${settings.group}`}`,
  lacking: () => undefined,
  Form(form) {
    const { sample, settings, edit } = form;
    return (
      <>
        <Select
          label="Against"
          tip="What shape is regressed on. logSize is the logarithm of centroid size."
          value={settings.on}
          options={[...new Set([...covariateNames(sample), settings.on])]}
          onChange={(on) => edit({ on, logarithm: false })}
        />
        {settings.on !== 'logSize' && (
          <Checkbox
            label="Take its logarithm"
            tip="Growth is often straight on a log scale"
            value={settings.logarithm}
            onChange={(logarithm) => edit({ logarithm })}
          />
        )}
        <ColumnField
          form={form}
          field="group"
          label="Groups"
          none="None"
          tip="Pool the slope within groups, and test whether their slopes differ"
        />
        <WithinField form={form} />
        <MoreFields form={form} />
      </>
    );
  },
  async run(source, options) {
    const { sample, settings, template } = source;
    const { group } = settings;
    const on = covariateOf(settings);
    const input = {
      sample,
      on,
      group: orNone(group),
      ...testOptions(settings),
    };
    const result = await pool.run('statistics.allometry', input, options);
    const { covariate, smallest, largest, corrected } = result;
    const [from, to] = [Math.min, Math.max].map((pick) => covariate.values.reduce((a, b) => pick(a, b)));
    const correction = isSize(settings) ? 'size-corrected' : `corrected for ${settings.on}`;
    return {
      effects: [{ name: covariate.name, shapes: [smallest, largest], range: { from, to, isDate: covariate.isDate } }],
      actions: [
        {
          label: isSize(settings) ? 'Export size-corrected shapes' : 'Export corrected shapes',
          tip: `Each specimen as it would be at the mean ${covariate.name}, as CSV`,
          run: () => saveShapes(correction, corrected, template),
        },
      ],
      findings: {
        title: allometry.titleOf(settings),
        methods: sentences(
          adjustmentSentences(settings),
          `Shape was regressed on ${on === 'logSize' ? 'log centroid size' : on}${group && `, with ${group} and their interaction as further terms`}.`,
          `Regression scores are the shapes projected onto the slope${group && ' pooled within groups'}.`,
          testSentences(settings, result.anova),
        ),
        ...accountOf(source, 'allometry', [
          ['Against', '--on', on],
          ['Groups', '--group', group],
          ...testChoices(settings),
        ]),
        warnings: result.warnings,
        tables: allometryTables(result),
        figures: [
          regressionFigure(result),
          shapeChangeFigure(`Shape change with ${covariate.name}`, smallest, largest, linesOf(template)),
        ],
      },
    };
  },
};
