import type { VideoCodec } from 'mediabunny';
import type { MoviePlan } from '../../core/features/record/movie-plan.ts';
import type { WarpScene } from '../../core/features/record/warp-export.ts';
import * as geometry from '../../core/features/record/warp-geometry.ts';
import { meshCompanions, writeMesh, type MeshFormat } from '../../core/formats/meshes/index.ts';
import { zipChunks } from '../../core/formats/zip.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import type { JobContext } from '../channel/job-context.ts';
import { blobOfChunks } from '../features/files/unzip.ts';
import type { MovieWriter, Pixels } from '../features/record/movie-writer.ts';

export function warpSurface(
  { mesh, from, shapes }: { mesh: Mesh; from: Configuration; shapes: readonly Configuration[] },
  { progress, transfer }: JobContext,
): geometry.WarpedSurface {
  const surface = geometry.warpSurface(mesh, from, shapes, progress);
  transfer(...surface.positions, ...surface.normals);
  return surface;
}

export function warpGrid(input: { shapes: readonly Configuration[]; axis?: number; position: number }) {
  return geometry.warpGrid(input.shapes, input.axis, input.position);
}

export async function warpGlb(scene: WarpScene): Promise<Blob> {
  const { writeWarpGlb } = await import('../../core/features/record/warp-export.ts');
  return blobOfChunks(writeWarpGlb(scene));
}

/** The mesh's file or, if a texture belongs beside it, a zip of them. */
export async function frameMesh({ mesh, format, stem }: { mesh: Mesh; format: MeshFormat; stem: string }) {
  const [name, content] = [`${stem}.${format}`, writeMesh(mesh, format)];
  const companions = meshCompanions(mesh, format).map((each) => ({ name: each.name, content: each.bytes }));
  if (companions.length === 0) return { name, file: await blobOfChunks(content) };
  return { name: `${stem}.zip`, file: await blobOfChunks(zipChunks([{ name, content }, ...companions])) };
}

/** A movie is written over many jobs, so it needs a worker of its own. */
let writer: MovieWriter;

export async function startMovie({ plan, codec }: { plan: MoviePlan; codec?: VideoCodec }): Promise<void> {
  if (codec) writer = await (await import('../features/record/video-writer.ts')).videoWriter(plan, codec);
  else if (plan.format === 'gif') writer = (await import('../features/record/gif-writer.ts')).gifWriter(plan);
  else writer = (await import('../features/record/png-writer.ts')).pngWriter(plan);
}

interface NumberedFrame {
  readonly pixels: Pixels;
  readonly frame: number;
}

export function previewFrame({ pixels }: NumberedFrame): void {
  writer.preview?.(pixels);
}

export async function addFrame({ pixels, frame }: NumberedFrame): Promise<void> {
  await writer.add(pixels, frame);
}

export async function finishMovie(): Promise<Blob> {
  return writer.finish();
}
