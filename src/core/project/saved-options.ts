import { clusterRequest, nearestRequest, ordinationRequest } from '../features/explore/explored.ts';
import { PLAIN_PCA } from '../features/explore/params.ts';
import { analysisCalled } from '../features/statistics/analyses/index.ts';
import { requestOf, type Analysis } from '../features/statistics/analysis.ts';
import { savedRequest } from '../features/statistics/settings.ts';
import type { Values } from '../params/param.ts';
import type { Project } from './project.ts';

/** Each set of options that a project holds for an analysis, in the order in which the app lists them. */
export function savedOptions({ exploration, statistics }: Project, analysis: Analysis): Values[] {
  const { ordination, sweep } = exploration;
  const { average, sizeCorrected } = ordination;
  const times = sweep.time === undefined ? undefined : { time: sweep.time, window: sweep.window, width: sweep.width };
  const requests = [
    ordination.method === 'pca' ? undefined : ordinationRequest({ ...PLAIN_PCA, average, sizeCorrected }),
    ordinationRequest(ordination),
    nearestRequest(exploration),
    clusterRequest(exploration),
    times && requestOf(analysisCalled('sweep'), times),
    ...statistics.analyses.map(savedRequest),
  ];
  return requests.flatMap((request) => (request?.analysis === analysis ? [request.options] : []));
}
