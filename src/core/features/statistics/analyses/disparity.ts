import { sentences } from '../../../model/wording.ts';
import { param } from '../../../params/param.ts';
import { groupColours } from '../../../plots/palette.ts';
import { disparity as compareSpread } from '../../../stats/models/group-comparisons.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import {
  adjusting,
  adjustmentParams,
  byPermuting,
  comparedGroups,
  comparisonTable,
  permutationParams,
  titled,
} from '../common.ts';
import { likelyGroups } from '../guesses.ts';

export const disparity = defineAnalysis({
  id: 'disparity',
  label: 'Disparity',
  question: 'Are some groups more variable in shape than others?',
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the variances',
  params: {
    group: comparedGroups,
    model: param.formula({
      label: 'Model',
      help: 'What the spread is measured around. Write 1 for the mean of all specimens.',
      flag: '--model <formula>',
      empty: "Each group's own mean",
      field: 'more',
    }),
    ...adjustmentParams,
    ...permutationParams,
  },
  suggest: (sample) => ({ group: likelyGroups(sample)[0] }),
  title: ({ group }) => titled('Disparity', group),

  run: ({ sample }, options, onProgress) => compareSpread(adjustedSample(sample, options), { ...options, onProgress }),

  json: ({ groups, pairs }) => ({ groups, pairs }),

  account({ groups, pairs, specimens, warnings }, options) {
    const { group, model, permutations } = options;
    const strips = groups.map(({ name }) => name);
    const colours = groupColours(strips.length);
    const centre = !model ? "its group's mean" : model === '1' ? 'the overall mean' : `its fitted shape under ${model}`;
    const points = specimens.map(({ name, group: own, distance }) => {
      const strip = strips.indexOf(own);
      return { name, strip, value: distance, colour: colours[strip], detail: own };
    });
    const bars = groups.map(({ name, variance }, at) => ({ name, value: variance, colour: colours[at] }));
    const saved = {
      title: 'Disparity',
      columns: ['Group', 'Specimens', 'Procrustes variance'],
      rows: groups.map((each) => [each.name, each.specimens, each.variance]),
    };
    return {
      methods: sentences(
        adjusting(options),
        `The disparity of each group of ${group} was measured as its Procrustes variance: the mean squared distance of a specimen from ${centre}.`,
        permutations > 0 &&
          `Differences were tested ${byPermuting(permutations, 'the residuals')}, with Holm's correction for the number of pairs.`,
      ),
      warnings,
      tables: [saved, comparisonTable('Differences in disparity', 'Difference', pairs)],
      saved,
      charts: [
        { kind: 'bars', title: 'Disparity by group', label: 'Procrustes variance', bars },
        { kind: 'strips', title: 'Spread within groups', label: `Distance from ${centre}`, strips, points },
      ],
    };
  },
});
