import { meshFormatOf, meshFormats } from '../../../core/formats/meshes/index.ts';
import { flipAxes } from '../../../core/formats/study/spaces.ts';
import { isMissing, landmarkCount, placedLandmarks } from '../../../core/model/configuration.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { verticesOf } from '../../../core/model/mesh.ts';
import { counted } from '../../../core/model/wording.ts';
import { applySpline, onWarpedVertices, solveSpline } from '../../../core/shape/spline.ts';
import { nodePool } from '../../../workers/channel/node-pool.ts';
import { warpOverPool } from '../../../workers/features/slide/shared-warp.ts';
import { UsageError } from '../../command.ts';
import { loadInput, loadStudy } from '../../io/input.ts';
import { landmarkFormatFor, saveMesh, saveStudy } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { onlySpecimen, type CommonFlags } from './inputs.ts';

export async function warp(file: string, flags: CommonFlags & { from: string; to: string }): Promise<void> {
  const input = await loadInput(file, { ...flags, textured: true });
  if (input.kind === 'landmarks') landmarkFormatFor(flags.output);
  else if (!meshFormatOf(flags.output))
    throw new UsageError(`${flags.output}: meshes are written as .${meshFormats.join(', .')}.`);
  const { dims, axes } =
    input.kind === 'mesh' ? { dims: 3 as const, ...input.mesh } : { ...input.study, ...input.study.space };
  const source = await loadStudy(flags.from, { dims: flags.dims });
  const goal = await loadStudy(flags.to, { dims: flags.dims });
  let [from, to] = [onlySpecimen(source, flags.from, '--from'), onlySpecimen(goal, flags.to, '--to')];
  if (from.dims !== dims) throw new DataError(`this is in ${dims}D, but ${flags.from} is in ${from.dims}D.`, { file });
  if (axes && [source, goal].some(({ space }) => space.axes && space.axes !== axes)) {
    warn([`The landmarks were converted to ${axes}, the space of ${file}.`]);
    if ((source.space.axes ?? axes) !== axes) from = flipAxes(from);
    if ((goal.space.axes ?? axes) !== axes) to = flipAxes(to);
  }
  const spline = inFile(flags.from, () => solveSpline(from, to));
  const left = landmarkCount(from) - placedLandmarks(from).filter((landmark) => !isMissing(to, landmark)).length;
  if (left > 0) warn([`The warp leaves out ${counted(left, 'landmark')}, missing from one shape or the other.`]);

  const space = { ...goal.space, axes: goal.space.axes && (axes ?? goal.space.axes) };
  if (input.kind === 'mesh') {
    const pool = nodePool(flags.workers);
    const warped = await warpOverPool(pool, spline, verticesOf(input.mesh)).finally(() => pool.close());
    await saveMesh(flags.output, { ...onWarpedVertices(input.mesh, warped, spline), axes: space.axes });
  } else {
    const specimens = input.study.specimens.map((each) => ({ ...applySpline(spline, each), name: each.name }));
    await saveStudy(flags.output, { ...input.study, specimens, space });
  }
  const { bendingEnergy } = spline;
  printReport(flags.json, { bendingEnergy }, [`Bending energy: ${Number(bendingEnergy.toPrecision(6))}`]);
}
