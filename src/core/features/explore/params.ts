import { param, valuesOf, type Param, type Values } from '../../params/param.ts';
import type { Adjustments } from '../../stats/samples/adjusted-sample.ts';
import { cluster, neighbours } from '../statistics/analyses/neighbours.ts';
import { ordinate, ORDINATIONS } from '../statistics/analyses/ordination.ts';

const { method, group, components, between, within, average, sizeCorrected } = ordinate.params;

/** Of `pca` or of `ordinate`, as the method says. */
export const ordinationParams = {
  method: param.choice(ORDINATIONS, { label: method.label, help: method.help }),
  group: { ...group, when: { method: ['between-group', 'canonical', 'discriminant'] } } as Param<string | undefined>,
  components: { ...components, when: { method: ['canonical'] } },
  between,
  within,
  sizeCorrected,
  average,
};

export type OrdinationSettings = Values<typeof ordinationParams>;

export const PLAIN_PCA: OrdinationSettings = valuesOf(ordinationParams);

export const isAdjusted = (settings: Adjustments): boolean => Boolean(settings.sizeCorrected || settings.average);
export const isPlain = (settings: OrdinationSettings): boolean => settings.method === 'pca' && !isAdjusted(settings);

const CLUSTERING = { when: { clusters: [true] } };

/** Of `neighbours` and of `cluster`, each with a switch. */
export const neighbourParams = {
  nearest: param.switch(false, { label: 'Nearest shapes', help: 'By the distance between aligned shapes' }),
  count: { ...neighbours.params.count, initial: 3, when: { nearest: [true] } },
  graph: param.switch(true, {
    label: 'Draw the graph',
    help: 'Join each specimen to its nearest shapes',
    when: { nearest: [true] },
  }),
  clusters: param.switch(false, {
    label: 'Density clusters',
    help: 'DBSCAN: groups of shapes that lie close together',
  }),
  radius: { ...cluster.params.radius, ...CLUSTERING },
  minimum: { ...cluster.params.minimum, ...CLUSTERING },
  components: neighbours.params.components,
};
