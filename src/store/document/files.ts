import { create } from 'zustand';
import { DataError } from '../../core/model/data-error.ts';
import type { FileReference } from '../../core/model/study.ts';
import { blobHandle, type FileHandle } from '../../workers/channel/job-context.ts';

/** The bytes behind each reference, by id. A blob is a handle: holding it reads nothing. */
export const useFiles = create<{ readonly blobs: ReadonlyMap<string, Blob> }>(() => ({ blobs: new Map() }));

/** Gives references their bytes: after a reload, or when the user re-links a scan. */
export function linkFiles(blobs: Iterable<readonly [id: string, blob: Blob]>): void {
  useFiles.setState((state) => ({ blobs: new Map([...state.blobs, ...blobs]) }));
}

/** Takes a new file in, under a new id. */
export function addFile(name: string, blob: Blob): FileReference {
  // randomUUID is absent on pages served over plain http from another machine.
  const id = Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('');
  linkFiles([[id, blob]]);
  return { id, name, size: blob.size };
}

export function blobOf(file: FileReference): Blob | undefined {
  return useFiles.getState().blobs.get(file.id);
}

export async function bytesOf(file: FileReference): Promise<Uint8Array | undefined> {
  const blob = blobOf(file);
  return blob && new Uint8Array(await blob.arrayBuffer());
}

/** The file in a form that a job can open. */
export function handleOf(file: FileReference): FileHandle {
  const blob = blobOf(file);
  if (!blob)
    throw new DataError('this file is not linked. Drop it, or its folder, on the window.', { file: file.name });
  return blobHandle(file.name, blob);
}
