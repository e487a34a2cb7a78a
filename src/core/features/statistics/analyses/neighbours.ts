import { indicesUpTo } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { rounded, type DataTable } from '../../../model/data-table.ts';
import { counted, sentences } from '../../../model/wording.ts';
import { COUNT, param } from '../../../params/param.ts';
import {
  densityClusters,
  nearestShapes,
  type Clusters,
  type Neighbours,
} from '../../../stats/ordination/neighbours.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import { adjusting, adjustmentParams } from '../common.ts';

const distanceParams = {
  components: param.optionalNumber({
    ...COUNT,
    label: 'Over PCs',
    help: 'Measure distances in this many leading principal components',
    flag: '--components <n>',
    empty: 'all',
  }),
  ...adjustmentParams,
};

const distanceOver = (components?: number) =>
  `Euclidean distance over ${components ? `the leading ${counted(components, 'principal component')}` : 'the aligned coordinates'}`;

export interface NamedNeighbours extends Neighbours {
  readonly names: readonly string[];
}

/** Of every specimen, or of the one called `of`. */
function listsOf({ names, neighbours }: NamedNeighbours, of?: string) {
  return neighbours
    .map((own, at) => ({
      name: names[at],
      nearest: own.map(({ specimen, distance }) => ({ name: names[specimen], distance })),
    }))
    .filter(({ name }) => name === (of ?? name));
}

export function neighboursTable(result: NamedNeighbours, of?: string): DataTable {
  const rows = listsOf(result, of).flatMap(({ name, nearest }) =>
    nearest.map((other, at) => [name, at + 1, other.name, other.distance]),
  );
  return { title: 'Nearest shapes', columns: ['specimen', 'rank', 'neighbour', 'distance'], rows };
}

export const neighbours = defineAnalysis({
  id: 'neighbours',
  label: 'Nearest shapes',
  question: 'Which specimens is each most like?',
  needs: 'aligned',
  writes: 'the neighbours',
  params: {
    count: param.number(5, { ...COUNT, label: 'How many', help: 'Neighbours of each specimen', flag: '--count <n>' }),
    of: param.specimen({ label: 'Of', help: 'List those of one specimen only', flag: '--of <specimen>' }),
    ...distanceParams,
  },
  title: () => 'Nearest shapes',

  run(material, options, onProgress): NamedNeighbours {
    const sample = adjustedSample(material.sample, options);
    if (options.of !== undefined && !sample.names.includes(options.of))
      throw new DataError(`there is no specimen "${options.of}".`);
    return { ...nearestShapes(sample, { ...options, onProgress }), names: sample.names };
  },

  json: (result, { of }) => ({ neighbours: listsOf(result, of) }),

  account(result, options) {
    const saved = neighboursTable(result, options.of);
    const found = `For each specimen we found the ${counted(options.count, 'nearest shape')}, by ${distanceOver(options.components)}.`;
    return { methods: sentences(adjusting(options), found), tables: [saved], saved };
  },
});

export interface NamedClusters extends Clusters {
  readonly names: readonly string[];
}

const clusterName = (number: number) => (number === 0 ? 'noise' : `cluster ${number}`);

export function clustersTable({ names, clusters }: NamedClusters): DataTable {
  return {
    title: 'Clusters',
    long: true,
    columns: ['specimen', 'cluster'],
    rows: names.map((name, at) => [name, clusterName(clusters[at])]),
  };
}

export const cluster = defineAnalysis({
  id: 'cluster',
  label: 'Density clusters (DBSCAN)',
  question: 'Do the shapes fall into groups of their own?',
  needs: 'aligned',
  writes: 'the clusters',
  params: {
    radius: param.optionalNumber({
      min: 0,
      step: 0.001,
      label: 'Radius',
      help: 'How near a neighbour must be. Without one, it is where the curve of the radii bends.',
      flag: '--radius <x>',
    }),
    minimum: param.optionalNumber({
      ...COUNT,
      min: 2,
      label: 'Core size',
      help: "A specimen is in a cluster's core if this many lie within the radius, itself included",
      flag: '--minimum <n>',
      empty: '5',
    }),
    ...distanceParams,
  },
  title: () => 'Density clusters',

  run(material, options, onProgress): NamedClusters {
    const sample = adjustedSample(material.sample, options);
    return { ...densityClusters(sample, { ...options, onProgress }), names: sample.names };
  },

  json: ({ names, clusters, count, radius, minimum }) => ({ names, clusters, count, radius, minimum }),

  account(result, options) {
    const { count, clusters, radius, minimum } = result;
    const saved = clustersTable(result);
    const rows = indicesUpTo(count + 1)
      .map((at) => (at + 1) % (count + 1))
      .map((number) => [clusterName(number), clusters.filter((own) => own === number).length]);
    const found = `DBSCAN (radius ${rounded(radius)}, at least ${minimum} specimens in a core; ${distanceOver(options.components)}) found ${counted(count, 'cluster')}.`;
    return {
      methods: sentences(adjusting(options), found),
      tables: [
        { title: `At least ${minimum} specimens within ${rounded(radius)}`, columns: ['Cluster', 'Specimens'], rows },
        saved,
      ],
      saved,
      charts: [{ kind: 'reach', ...result }],
    };
  },

  attribute: ({ names, clusters }) => ({
    label: 'clusters',
    name: 'cluster',
    cells: new Map(names.map((name, at) => [name, `${clusters[at] || ''}`])),
  }),
});
