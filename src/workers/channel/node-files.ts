import { open } from 'node:fs/promises';
import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import type { ByteSource } from '../../core/formats/byte-source.ts';
import { DataError } from '../../core/model/data-error.ts';
import { blobSource, type FileHandle } from './job-context.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  EISDIR: 'this is a folder, not a file.',
  ENOTDIR: 'a part of the path is not a folder.',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
  EFBIG: 'the file is larger than this disk or account allows.',
  EIO: 'the disk failed, or was disconnected.',
};

/** Turns a refusal of the file system into a message for the user. Other errors pass through. */
export function fileError(error: unknown, file: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  // Node has no name for this one, which is how a cluster's disk fills.
  if (errno === -constants.errno.EDQUOT) return new DataError('your disk quota is used up.', { file });
  return new DataError(CAUSES[code] ?? `${getSystemErrorMap().get(errno)?.[1] ?? message}.`, { file });
}

export function nodeSource(file: FileHandle): ByteSource {
  if (!('path' in file)) return blobSource(file);
  const { name, size, path } = file;
  async function read(start: number, end: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    const handle = await open(path);
    try {
      for (let filled = 0; filled < bytes.length;) {
        const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, start + filled);
        if (bytesRead === 0) throw new DataError('the file changed while it was being read.', { file: name });
        filled += bytesRead;
      }
      return bytes;
    } finally {
      await handle.close();
    }
  }
  const refuse = (error: unknown) => Promise.reject(fileError(error, name));
  return { name, size, read: (start, end) => read(start, end).catch(refuse) };
}
