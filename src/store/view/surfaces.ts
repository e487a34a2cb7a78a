import { useEffect, useState } from 'react';
import { SurfaceIndex } from '../../core/geometry/surface-index.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import type { Photo } from '../../core/model/photo.ts';
import type { Surface } from '../../core/model/study.ts';
import { pool } from '../../workers/channel/browser-pool.ts';
import { blobHandle } from '../../workers/channel/job-context.ts';
import { blobOf, handleOf, useFiles } from '../document/files.ts';
import { BudgetCache, type Hold } from '../engine/budget-cache.ts';
import { messageOf, notify } from '../engine/notices.ts';
import { runTask } from '../engine/tasks.ts';

export interface LoadedMesh {
  readonly kind: 'mesh';
  readonly mesh: Mesh;
  readonly index: SurfaceIndex;
  /** The decoded texture, its first row at the bottom. */
  readonly picture?: ImageBitmap;
  /** Whether its triangles face inward; undefined if they disagree. */
  readonly insideOut?: boolean;
  /** In memory and on the GPU together. */
  readonly bytes: number;
}

export interface LoadedPhoto {
  readonly kind: 'photo';
  readonly photo: Photo;
  readonly bytes: number;
}

export type LoadedSurface = LoadedMesh | LoadedPhoto;

export const SURFACE_BUDGET = 600e6;

const cache = new BudgetCache<LoadedSurface>(SURFACE_BUDGET, ({ bytes }) => bytes);

async function read({ kind, file, companions = [] }: Surface, signal: AbortSignal): Promise<LoadedSurface> {
  if (kind === 'photo') {
    const photo = await pool.run('photos.decode', { file: handleOf(file) }, { signal });
    // The GPU's copy has mipmaps, a third more.
    return { kind, photo, bytes: (photo.pixels.byteLength * 7) / 3 };
  }
  const input = { file: handleOf(file), companions: companions.filter(blobOf).map(handleOf) };
  const { mesh, built, warnings, ...rest } = await pool.run('surfaces.load', input, { signal });
  for (const text of warnings) notify({ tone: 'warning', text });
  return { kind, mesh, index: new SurfaceIndex(mesh, built), ...rest };
}

const keyOf = ({ file, companions = [] }: Surface) => [file, ...companions.filter(blobOf)].map(({ id }) => id).join();

/** Loads a surface and keeps it in the cache until released. */
export function holdSurface(surface: Surface): Hold<LoadedSurface> {
  return cache.hold(keyOf(surface), (signal) => read(surface, signal));
}

/** The surface, from the cache or from its file. Its arrays are shared: never change or transfer them. */
export function loadSurface(surface: Surface): Promise<LoadedSurface> {
  const { value, release } = holdSurface(surface);
  return value.finally(release);
}

/** The surface, if it is in the cache now. */
export const peekSurface = (surface?: Surface): LoadedSurface | undefined => surface && cache.peek(keyOf(surface));

export interface SurfaceState {
  /** Always the surface asked for, never the one before it. */
  readonly loaded?: LoadedSurface;
  readonly error?: string;
  readonly loading: boolean;
}

export function useSurface(surface: Surface | undefined): SurfaceState {
  const key = useFiles(() => surface && `${keyOf(surface)} ${blobOf(surface.file) !== undefined}`);
  const [outcome, setOutcome] = useState<{ key?: string; error?: string }>({});
  useEffect(() => {
    if (!surface) return;
    const { value, release } = holdSurface(surface);
    let wanted = true;
    value.then(
      () => wanted && setOutcome({ key }),
      (error: unknown) => wanted && setOutcome({ key, error: messageOf(error) }),
    );
    return () => {
      wanted = false;
      release();
    };
  }, [surface, key]);
  const loaded = peekSurface(surface);
  const error = !loaded && outcome.key === key ? outcome.error : undefined;
  return { loaded, error, loading: surface !== undefined && !loaded && !error };
}

/** A picture that is no specimen's. Undefined if that was cancelled or failed. */
export const decodePicture = (file: File): Promise<Photo | undefined> =>
  runTask('Opening the image', (task) => pool.run('photos.decode', { file: blobHandle(file.name, file) }, task));
