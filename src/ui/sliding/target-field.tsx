import type { Configuration } from '../../core/model/configuration.ts';
import { DataError } from '../../core/model/data-error.ts';
import { counted } from '../../core/model/wording.ts';
import { storedShape } from '../../core/sliding/study-source.ts';
import { attempt } from '../../store/notices.ts';
import { currentStudy, editSettings, useSettings, useStudy } from '../../store/project.ts';
import { useSlid } from '../../store/slid-layer.ts';
import { pool } from '../../workers/browser-pool.ts';
import { blobHandle } from '../../workers/job-context.ts';
import { pickFiles, Select, type Option } from '../controls/index.ts';

const LABEL = 'choose the target of sliding';

function aimAt(name: string, shape: Configuration): void {
  editSettings(LABEL, 'sliding', { target: storedShape(name, shape, currentStudy().template) });
}

async function aimAtFile(): Promise<void> {
  const [file] = await pickFiles({ multiple: false });
  if (!file) return;
  const { dims, template } = currentStudy();
  const [content] = await pool.run('files.inspect', { files: [blobHandle(file.name, file)], options: { dims } });
  if ('reason' in content) throw new DataError(content.reason, content.place);
  const refuse = (reason: string) => new DataError(reason, { file: file.name });
  if (content.kind !== 'landmarks') throw refuse('a target is a file of landmarks.');
  const { specimens, template: theirs, dims: theirDims } = content.study;
  if (specimens.length !== 1)
    throw refuse(`a target is one shape, but this holds ${counted(specimens.length, 'specimen')}.`);
  if (theirDims !== dims || theirs.landmarks.length !== template.landmarks.length)
    throw refuse(
      `this has ${counted(theirs.landmarks.length, 'landmark')} in ${theirDims}D, but the study has ${template.landmarks.length} in ${dims}D.`,
    );
  aimAt(file.name, specimens[0]);
}

/** What the specimens slide toward: their mean, or one shape to relax against. */
export function TargetField() {
  const [{ specimens }, { target }, { layer, outOfDate }] = [useStudy(), useSettings('sliding'), useSlid()];
  const mean = target.kind === 'mean' && !outOfDate ? layer?.target : undefined;
  const names = new Set([...(target.kind === 'specimen' ? [target.name] : []), ...specimens.map(({ name }) => name)]);
  const options: Option<string>[] = [
    { value: 'mean', label: 'The mean shape' },
    ...(target.kind === 'shape' ? [{ value: 'shape', label: target.name }] : []),
    { value: 'keep', label: 'The present mean, kept fixed', disabled: !mean },
    { value: 'file', label: 'A shape from a file…' },
    ...Array.from(names, (name) => ({ value: `specimen ${name}`, label: name })),
  ];
  function choose(value: string): void {
    if (value === 'file') attempt(aimAtFile);
    else if (value === 'keep' && mean) aimAt(`Kept mean of ${counted(layer?.slid.length ?? 0, 'specimen')}`, mean);
    else if (value === 'mean') editSettings(LABEL, 'sliding', { target: { kind: 'mean' } });
    else if (value !== 'shape')
      editSettings(LABEL, 'sliding', { target: { kind: 'specimen', name: value.slice('specimen '.length) } });
  }
  return (
    <Select
      label="Toward"
      tip="Against a fixed shape, each specimen relaxes on its own, so that new ones can join a finished study"
      options={options}
      value={target.kind === 'specimen' ? `specimen ${target.name}` : target.kind}
      onChange={choose}
    />
  );
}
