import { expect, test } from 'vitest';
import { plant, plantings } from '../../../../../testing/planted-mistakes.ts';
import { hasRealData, shared } from '../../../../../testing/real-data.ts';
import { loadStudy } from '../../../../cli/io/input.ts';
import { seededRandom } from '../../../model/random.ts';
import { findMistakes } from './find-mistakes.ts';

test.runIf(hasRealData).each(['skulls', 'salamanders', 'hummingbirds', 'scallops'])(
  'the real %s are left in peace, and planted mistakes are named',
  async (name) => {
    const { specimens } = await loadStudy(shared(`data/${name}/${name}.dta`));
    expect(findMistakes(specimens).findings).toEqual([]);
    const random = seededRandom(1);
    const missed = Object.keys(plantings).filter((kind) => {
      const planted = plant(kind, { specimens }, random);
      return !planted.isNamed(findMistakes(planted.specimens).findings);
    });
    expect(missed).toEqual([]);
  },
);
