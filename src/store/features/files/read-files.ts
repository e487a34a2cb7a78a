import type { ReadOptions } from '../../../core/formats/landmark-format.ts';
import { baseName, extensionOf } from '../../../core/formats/names.ts';
import { surfacesAmong, type Failure, type InspectedFile } from '../../../core/formats/study/assemble.ts';
import { headText } from '../../../core/formats/text/decode.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { counted, inNaturalOrder, namesOf } from '../../../core/model/wording.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { blobHandle } from '../../../workers/channel/job-context.ts';
import { isClutter } from '../../../workers/features/files/unzip.ts';
import { addFile } from '../../document/files.ts';
import { runTask, type TaskContext } from '../../engine/tasks.ts';
import { loadSurface } from '../../view/surfaces.ts';
import { namedBlob, relinkFiles } from '../project/relink.ts';
import { howToRead, type Doubt } from './questions.ts';

type Named = ReturnType<typeof namedBlob>;

async function unpacked(files: readonly Named[], failures: Failure[], task: TaskContext): Promise<Named[]> {
  const all: Named[][] = [];
  for (const file of files)
    try {
      if (extensionOf(file.name) !== '.zip') all.push([file]);
      else {
        const inside = await pool.run('files.unzip', blobHandle(file.name, file.blob), task);
        all.push(inside.files);
        for (const failure of inside.failures) failures.push(failure);
      }
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      failures.push(error);
    }
  return all.flat();
}

export async function inspect(
  files: readonly Named[],
  task: TaskContext,
  options?: ReadOptions,
): Promise<InspectedFile[]> {
  const handles = files.map(({ name, blob }) => blobHandle(name, blob));
  const contents = await pool.run('files.inspect', { files: handles, options }, task);
  return files.map(({ name, blob }, at) => {
    const content = contents[at];
    const isKept = content.kind === 'mesh' || content.kind === 'photo' || content.kind === 'material';
    return {
      path: name,
      content,
      reference: isKept ? addFile(baseName(name), blob) : { id: '', name, size: blob.size },
    };
  });
}

/** A lone scan is about to be shown, so loading it first costs nothing, whatever its size. */
async function withLoneScanChecked(files: InspectedFile[]): Promise<InspectedFile[]> {
  const found = surfacesAmong(files);
  if (found.length !== 1) return files;
  const [{ path, surface }] = found;
  try {
    await loadSurface(surface);
    return files;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const content = { kind: 'failed' as const, reason: error.reason, place: error.place };
    return files.map((file) => (file.path === path ? { ...file, content } : file));
  }
}

/** Why a file can be read in more than one way, and those ways. */
function doubtAbout({ content }: InspectedFile): Doubt | undefined {
  if (content.kind === 'ambiguous')
    return {
      doubt: content.doubt,
      choices: ([2, 3] as const).map((dims) => ({ label: `Read as ${dims}D`, options: { dims } })),
    };
  if (content.kind !== 'landmarks' || !content.stackedBy) return undefined;
  const [rows, landmarks] = [content.study.template.landmarks.length, content.stackedBy];
  return {
    doubt: `Its ${counted(rows, 'row')} name no specimens, but their pattern repeats every ${landmarks} rows.`,
    choices: [
      { label: 'One specimen', options: { landmarks: rows } },
      { label: `${counted(rows / landmarks, 'specimen')} of ${landmarks} landmarks`, options: { landmarks } },
    ],
  };
}

async function previewOf(blob: Blob): Promise<string> {
  const lines = (headText(new Uint8Array(await blob.slice(0, 1 << 14).arrayBuffer())) ?? '').split('\n', 8);
  return lines.map((line) => line.slice(0, 200)).join('\n');
}

/** Asks once for all the files that share a doubt, and reads them again. False if the user cancels. */
async function settleDoubts(
  files: readonly Named[],
  inspected: InspectedFile[],
  given?: ReadOptions,
): Promise<boolean> {
  const doubts = inspected.map(doubtAbout);
  for (const [first, doubt] of doubts.entries()) {
    if (!doubt) continue;
    const sharing = [...doubts.keys()].filter((at) => doubts[at]?.doubt === doubt.doubt);
    const again = sharing.map((at) => files[at]);
    const preview = await previewOf(files[first].blob);
    const options = await howToRead.ask({ ...doubt, files: namesOf(again), preview });
    const read = options && (await runTask('Opening files', (task) => inspect(again, task, { ...given, ...options })));
    if (!read) return false;
    sharing.forEach((at, index) => ([inspected[at], doubts[at]] = [read[index], undefined]));
  }
  return true;
}

/** Unpacks and reads files in a worker. Undefined if the user cancels, or if they only served to link lost scans. */
export async function readFiles(given: readonly File[], options?: ReadOptions) {
  const named = given.map(namedBlob).filter(({ name }) => !isClutter(name));
  const failures: Failure[] = [];
  const read = await runTask('Opening files', async (task) => {
    const files = await unpacked(
      named.sort((a, b) => inNaturalOrder(a.name, b.name)),
      failures,
      task,
    );
    // A folder that is dropped to link its scans also holds the landmarks that the study has already.
    if (relinkFiles(files).length < files.length) return undefined;
    return { files, inspected: await withLoneScanChecked(await inspect(files, task, options)) };
  });
  return read && (await settleDoubts(read.files, read.inspected, options))
    ? { files: read.inspected, failures }
    : undefined;
}
