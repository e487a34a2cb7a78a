import { DataError } from '../../../core/model/data-error.ts';
import { adjustedSample } from '../../../core/stats/adjusted-sample.ts';
import { densityClusters, type ClusterOptions } from '../../../core/stats/clusters.ts';
import { nearestShapes, type NeighbourOptions } from '../../../core/stats/neighbours.ts';
import { deliver } from './deliver.ts';
import { loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

export async function neighbours(
  files: string[],
  flags: SampleFlags & NeighbourOptions & { of?: string },
): Promise<void> {
  const { sample, run } = await loadSample(files, flags);
  const found = run(() => {
    const adjusted = adjustedSample(sample(), flags);
    const { names } = adjusted;
    if (flags.of !== undefined && !names.includes(flags.of)) throw new DataError(`there is no specimen "${flags.of}".`);
    return nearestShapes(adjusted, flags)
      .neighbours.map((own, at) => ({
        name: names[at],
        nearest: own.map(({ specimen, distance }) => ({ name: names[specimen], distance })),
      }))
      .filter(({ name }) => name === (flags.of ?? name));
  });
  const rows = found.flatMap(({ name, nearest }) =>
    nearest.map((other, at) => [name, at + 1, other.name, other.distance]),
  );
  const table = { title: 'Nearest shapes', columns: ['specimen', 'rank', 'neighbour', 'distance'], rows };
  await deliver(flags, { report: { neighbours: found }, shown: [table], saved: table });
}

export async function cluster(files: string[], flags: SampleFlags & ClusterOptions): Promise<void> {
  const { sample, run } = await loadSample(files, flags);
  const adjusted = run(() => adjustedSample(sample(), flags));
  const { radius, minimum, count, clusters } = run(() => densityClusters(adjusted, flags));
  const label = (number: number) => (number === 0 ? 'noise' : `cluster ${number}`);
  const rows = Array.from({ length: count + 1 }, (_, at) => (at + 1) % (count + 1)).map((number) => [
    label(number),
    clusters.filter((own) => own === number).length,
  ]);
  await deliver(flags, {
    report: { names: adjusted.names, clusters, count, radius, minimum },
    shown: [{ title: `At least ${minimum} specimens within ${radius}`, columns: ['Cluster', 'Specimens'], rows }],
    saved: { columns: ['specimen', 'cluster'], rows: adjusted.names.map((name, at) => [name, label(clusters[at])]) },
  });
}
