import { formatPairList } from '../../../core/model/landmark-list.ts';
import { linesOf } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { fit } from '../../../core/shape/fit.ts';
import { transformConfiguration } from '../../../core/shape/transform.ts';
import { factorOf } from '../../../core/stats/attributes.ts';
import { asymmetryTables } from '../../../core/stats/tables/model-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { Hint } from '../../controls/index.ts';
import { ACCENT } from '../../plots/palette.ts';
import { accountOf, orNone, permutationChoices, permutationsOf, sentences } from '../account.ts';
import { columnNames, likelyIndividual } from '../columns.ts';
import { ColumnField, MoreFields } from '../fields.tsx';
import { shapeChangeFigure } from '../figures/shape-change.ts';
import { stripFigure } from '../figures/strips.ts';
import type { Kind } from '../kind.ts';

export const asymmetry: Kind = {
  label: 'Asymmetry',
  question: 'Is there directional or fluctuating asymmetry?',
  suggest: ({ sample }) => ({
    individual: likelyIndividual(sample),
    side: columnNames(sample).find((name) => /side/i.test(name) && factorOf(sample, name).levels.length === 2),
  }),
  titleOf: ({ side }) => `Asymmetry${side && `: ${side}`}`,
  lacking({ settings: { side, individual }, template }) {
    if (side)
      return individual ? undefined : 'Choose the attribute that says which left and right belong to one individual.';
    return template.pairs.length > 0
      ? undefined
      : 'Pair the left and right landmarks under Digitise, Template. If left and right are specimens of their own, choose the attribute that holds the side.';
  },
  Form: (form) => (
    <>
      <ColumnField
        form={form}
        field="side"
        label="Sides"
        none="Paired landmarks"
        tip="The template's pairs for a skull; an attribute for separate left and right wings"
      />
      {!form.settings.side && (
        <Hint>
          The template has {counted(form.template.pairs.length, 'left-right pair')}. Other landmarks count as on the
          midline.
        </Hint>
      )}
      <ColumnField
        form={form}
        field="individual"
        label="Individual"
        none={form.settings.side ? undefined : 'Each specimen'}
        tip="Specimens with the same value are one individual. Replicates let fluctuating asymmetry be tested."
      />
      <MoreFields form={form} adjustable={false} />
    </>
  ),
  async run(source, options) {
    const { set, sample, settings, template } = source;
    const { side, individual, permutations } = settings;
    const pairs = side ? undefined : template.pairs;
    const input = {
      sample: { ...sample, shapes: set.inputs },
      pairs,
      side: orNone(side),
      individual: orNone(individual),
      ...permutationsOf(settings),
    };
    const result = await pool.run('statistics.asymmetry', input, options);
    const { transform } = fit(result.sides[0], set.mean, { reflect: side !== '' });
    const shapes = result.sides.map((shape) => ({ ...transformConfiguration(transform, shape), name: shape.name }));
    const points = result.individuals.flatMap(({ name, ...own }) =>
      [own.asymmetry, own.fluctuating].map((value, strip) => ({ name, strip, value, colour: ACCENT })),
    );
    return {
      effects: [{ name: 'directional asymmetry', shapes }],
      findings: {
        title: asymmetry.titleOf(settings),
        methods: sentences(
          `Asymmetry was analysed by an individual × side Procrustes ANOVA of ${side ? 'the left and right structures, reflected to one side' : 'the specimens and their relabelled mirror images'}.`,
          permutations > 0 &&
            `Individuals were tested by permuting sides among them${result.residual ? ',' : ' and'} directional asymmetry by swapping the sides of individuals at random${result.residual ? ', and fluctuating asymmetry by permuting the asymmetry of replicates among individuals' : ''}, ${counted(permutations, 'time')} each.`,
        ),
        ...accountOf(
          source,
          'asymmetry',
          [
            ['Pairs', '--pairs', pairs && formatPairList(pairs)],
            ['Side', '--side', side],
            ['Individual', '--individual', individual],
            ...permutationChoices(settings),
          ],
          { digitised: true, factors: false },
        ),
        warnings: result.warnings,
        tables: asymmetryTables(result),
        figures: [
          shapeChangeFigure('Directional asymmetry', shapes[0], shapes[1], linesOf(template)),
          stripFigure({
            title: 'Asymmetry of individuals',
            label: 'Procrustes distance between the sides',
            strips: ['total', 'fluctuating'],
            points,
          }),
        ],
      },
    };
  },
};
