import { transformConfiguration } from '../../../geometry/transform.ts';
import { DataError } from '../../../model/data-error.ts';
import { slotsNamed, type LandmarkPair } from '../../../model/template.ts';
import { counted, listedLandmarks, sentences } from '../../../model/wording.ts';
import { param } from '../../../params/param.ts';
import { ACCENT } from '../../../plots/palette.ts';
import { fit } from '../../../shape/fit.ts';
import { factorOf } from '../../../stats/samples/attributes.ts';
import { asymmetry as testSides } from '../../../stats/symmetry/asymmetry.ts';
import { keptCouples } from '../../align/aligned-set.ts';
import { shapesToRealign, type Material } from '../../align/material.ts';
import { defineAnalysis } from '../analysis.ts';
import { anovaTable } from '../anova-account.ts';
import { individual, permutationParams, shapeChange, titled } from '../common.ts';
import { likelyIndividual } from '../guesses.ts';

const NOTE =
  'Side is directional asymmetry, and individual:side fluctuating asymmetry. The first two terms are tested against the third, and that against measurement error.';

/** A landmark whose counterpart is left out would pass for a midline one. */
function wholePairs({ template, kept }: Material): LandmarkPair[] {
  const slots = template.pairs.map((pair) => slotsNamed(kept, pair));
  const lone = slots.flatMap((pair) => (pair.includes(-1) ? pair.filter((slot) => slot >= 0) : []));
  if (lone.length > 0)
    throw new DataError(
      `the counterpart of ${listedLandmarks(lone)} is left out. Leave out both sides of a pair, or neither.`,
    );
  return keptCouples(template.pairs, kept);
}

export const asymmetry = defineAnalysis({
  id: 'asymmetry',
  label: 'Asymmetry',
  question: 'Is there directional or fluctuating asymmetry?',
  shelf: 'tests',
  needs: 'digitised',
  writes: "each individual's asymmetry",
  params: {
    side: param.column({
      label: 'Sides',
      help: "For separate left and right structures, the attribute that holds the side. Otherwise the template's pairs count, and other landmarks are on the midline.",
      flag: '--side <column>',
      empty: 'Paired landmarks',
    }),
    individual: { ...individual, empty: 'Each specimen' },
    ...permutationParams,
  },
  suggest: (sample) => ({
    individual: likelyIndividual(sample),
    side: sample.table.columns.find(({ name }) => /side/i.test(name) && factorOf(sample, name).levels.length === 2)
      ?.name,
  }),
  title: ({ side }) => titled('Asymmetry', side),
  usesPairs: ({ side }) => !side,

  lacking({ side, individual }, { template }) {
    if (side && !individual)
      return [
        'Choose the attribute that says which left and right belong to one individual.',
        '--side needs --individual.',
      ];
    if (side || template.pairs.length > 0) return undefined;
    return [
      'Pair the left and right landmarks under Digitise, Template. If left and right are specimens of their own, choose the attribute that holds the side.',
      'give --pairs or a --template with pairs, or else --side and --individual.',
    ];
  },

  run(material, options, onProgress) {
    const sample = { ...material.sample, shapes: shapesToRealign(material, { symmetric: false }) };
    return testSides(sample, { ...options, pairs: options.side ? undefined : wholePairs(material), onProgress });
  },

  json: ({ terms, residual, total, individuals }) => ({ terms, residual: residual ?? null, total, individuals }),

  account(result, { side, permutations }, material) {
    const { sides, individuals, residual, warnings } = result;
    const { transform } = fit(sides[0], material.mean, { reflect: side !== undefined });
    const shapes = sides.map((shape) => ({ ...transformConfiguration(transform, shape), name: shape.name }));
    const points = individuals.flatMap(({ name, ...own }) =>
      [own.asymmetry, own.fluctuating].map((value, strip) => ({ name, strip, value, colour: ACCENT })),
    );
    const saved = {
      title: 'Asymmetry of each individual',
      long: true,
      columns: ['individual', 'asymmetry', 'fluctuating'],
      rows: individuals.map((each) => [each.name, each.asymmetry, each.fluctuating]),
    };
    return {
      methods: sentences(
        `Asymmetry was analysed by an individual × side Procrustes ANOVA of ${side ? 'the left and right structures, reflected to one side' : 'the specimens and their relabelled mirror images'}, superimposed anew on all their landmarks at unit size.`,
        permutations > 0 &&
          `Individuals were tested by permuting sides among them${residual ? ',' : ' and'} directional asymmetry by swapping the sides of individuals at random${residual ? ', and fluctuating asymmetry by permuting the asymmetry of replicates among individuals' : ''}, ${counted(permutations, 'time')} each.`,
      ),
      warnings,
      tables: [anovaTable(result, 'Individual × side ANOVA', NOTE), saved],
      saved,
      charts: [
        shapeChange(material, 'Directional asymmetry', shapes),
        {
          kind: 'strips',
          title: 'Asymmetry of individuals',
          label: 'Procrustes distance between the sides',
          strips: ['total', 'fluctuating'],
          points,
        },
      ],
      effects: [{ name: 'directional asymmetry', shapes }],
    };
  },
});
