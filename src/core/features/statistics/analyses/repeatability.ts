import { figuresTable } from '../../../model/data-table.ts';
import { sentences } from '../../../model/wording.ts';
import { required } from '../../../params/param.ts';
import { repeatability as measureError } from '../../../stats/models/anova.ts';
import { atTheirSizes, averageReplicates } from '../../../stats/samples/adjusted-sample.ts';
import type { Sample } from '../../../stats/samples/sample.ts';
import type { Material } from '../../align/material.ts';
import { defineAnalysis } from '../analysis.ts';
import { anovaJson, anovaTable } from '../anova-account.ts';
import { byPermuting, individual, permutationParams, titled } from '../common.ts';
import { likelyIndividual } from '../guesses.ts';

const SPREAD = 'Standard deviation among replicates';

export const repeatability = defineAnalysis({
  id: 'repeatability',
  label: 'Repeatability',
  question: 'How much of the variation is digitising error, and at which landmarks?',
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the ANOVA',
  params: {
    individual: required('Choose the attribute that says which specimens are the same individual.', individual),
    ...permutationParams,
  },
  suggest: (sample) => ({ individual: likelyIndividual(sample) }),
  title: (options) => titled('Repeatability', options.individual),

  run: (material, options, onProgress) => ({
    ...measureError(material.sample, { ...options, onProgress }),
    averages: averagedSample(material, options.individual).shapes,
  }),

  shapes: {
    averages: {
      label: 'averaged shapes',
      help: "The mean of each individual's replicates, at its mean size",
      of: ({ averages }) => averages,
    },
  },

  json: ({ repeatability, sizeRepeatability, landmarkError, individuals, anova }) => ({
    repeatability,
    sizeRepeatability,
    landmarkError,
    individuals,
    ...anovaJson(anova),
  }),

  account(
    { repeatability, sizeRepeatability, landmarkError, individuals, anova, warnings },
    options,
    { template, kept },
  ) {
    const byLandmark = kept.map((landmark, at) => ({
      name: template.landmarks[landmark].name,
      value: landmarkError[at],
    }));
    const byIndividual = individuals.flatMap(({ name, error }) => (Number.isNaN(error) ? [] : { name, value: error }));
    const saved = anovaTable(anova);
    return {
      methods: sentences(
        `Repeatability was estimated as the intraclass correlation from a Procrustes ANOVA of the replicates of each ${options.individual}.`,
        options.permutations > 0 &&
          `Differences among individuals were tested ${byPermuting(options.permutations, 'the shapes')}.`,
      ),
      warnings,
      tables: [
        figuresTable(
          'Repeatability',
          { Shape: repeatability, 'Centroid size': sizeRepeatability, Individuals: individuals.length },
          'The share of variance that lies among individuals. The rest is measurement error.',
        ),
        saved,
        {
          title: 'Error by landmark',
          columns: ['Landmark', 'Standard deviation'],
          rows: byLandmark.map(({ name, value }) => [name, value]),
        },
        {
          title: 'Error by individual',
          long: true,
          columns: ['Individual', 'Replicates', 'Standard deviation'],
          rows: individuals.map(({ name, replicates, error }) => [name, replicates, error]),
        },
      ],
      saved,
      charts: [
        { kind: 'bars', title: 'Error by landmark', label: SPREAD, bars: byLandmark },
        { kind: 'bars', title: 'Error by individual', label: SPREAD, bars: byIndividual },
      ],
    };
  },
});

/** One specimen for each individual. Shapes that the alignment scaled get their sizes back. */
export function averagedSample({ sample, settings, asGiven }: Material, column: string): Sample {
  const averaged = averageReplicates(sample, column);
  return asGiven || !settings.scale ? averaged : { ...averaged, shapes: atTheirSizes(averaged.shapes, averaged.sizes) };
}
