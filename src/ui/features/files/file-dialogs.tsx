import { useEffect, useMemo, useState } from 'react';
import { landmarkFormats } from '../../../core/formats/format-table.ts';
import { baseName } from '../../../core/formats/names.ts';
import { likelyNames } from '../../../core/formats/study/match-names.ts';
import type { Dimensions } from '../../../core/model/configuration.ts';
import { counted, listed } from '../../../core/model/wording.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import {
  useQuestion,
  type NewStudyQuestion,
  type Pairing,
  type PairingQuestion,
  type ReadingQuestion,
} from '../../../store/features/files/questions.ts';
import { checkAgainstMesh } from '../../../store/features/files/repair.ts';
import { currentSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { Button, Checkbox, Dialog, Hint, LongList, NumberField, pickFiles, Row, Select } from '../../controls/index.ts';
import { closeFileDialog, useFileDialog } from './dialog-state.ts';
import { DropTarget } from './drop-target.tsx';
import { ExportDialog } from './export-dialog.tsx';
import './files.css';

function ReadingDialog({ files, doubt, preview, choices, answer }: ReadingQuestion) {
  const actions = (
    <>
      <Button variant="quiet" onClick={() => answer()}>
        Cancel
      </Button>
      {choices.map(({ label, options }) => (
        <Button key={label} onClick={() => answer(options)}>
          {label}
        </Button>
      ))}
    </>
  );
  const title = `How should ${listed(files.map(baseName), 2)} be read?`;
  return (
    <Dialog title={title} onClose={() => answer()} actions={actions} wide>
      <p>{doubt}</p>
      {preview && <pre className="file-preview">{preview}</pre>}
    </Dialog>
  );
}

function NewStudyDialog({ reason, answer }: NewStudyQuestion) {
  const actions = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      <Button variant="primary" onClick={() => answer(true)}>
        Open as a new study
      </Button>
    </>
  );
  return (
    <Dialog title="These files do not fit the open study" onClose={() => answer()} actions={actions}>
      <p>{reason}</p>
      <Hint>The open study stays among the recent ones in this browser.</Hint>
    </Dialog>
  );
}

const ROW_HEIGHT = 34;
const NEW = -1;
const SKIP = -2;
const UNPAIRED = [
  { value: NEW, label: 'A new specimen' },
  { value: SKIP, label: 'Leave it out' },
];

function PairingDialog({ found, specimens, answer }: PairingQuestion) {
  const names = useMemo(() => found.map(({ path }) => baseName(path)), [found]);
  const guesses = useMemo(() => likelyNames(names, specimens), [names, specimens]);
  const [choices, setChoices] = useState(() => guesses.map((guess) => guess ?? NEW));
  const options = useMemo(() => [...UNPAIRED, ...specimens.map((label, value) => ({ value, label }))], [specimens]);
  // A specimen has one surface, so choosing it here frees the file that had it.
  const choose = (row: number, value: number) =>
    setChoices(choices.map((other, at) => (at === row ? value : other === value && value >= 0 ? NEW : other)));
  const setRest = (value: number) => setChoices(choices.map((choice) => (choice < 0 ? value : choice)));
  const pairings = choices.map((choice): Pairing =>
    choice >= 0 ? { specimen: specimens[choice] } : choice === NEW ? 'new' : 'skip',
  );
  const [one, many] = found[0].surface.kind === 'mesh' ? ['mesh', 'meshes'] : ['photo', 'photos'];
  const actions = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      <Button variant="primary" onClick={() => answer(pairings)}>
        Open
      </Button>
    </>
  );
  return (
    <Dialog title={`Pair ${many} with specimens`} onClose={() => answer()} actions={actions} wide>
      <Hint>
        {counted(found.length, `${one} matches`, `${many} match`)} no specimen by name, and{' '}
        {counted(specimens.length, 'specimen has', 'specimens have')} no {one}.
        {guesses.some((guess) => guess !== undefined) && ' The pairs below are guesses from shared words: check them.'}
      </Hint>
      <div className="pairing-list" style={{ height: Math.min(found.length, 9) * ROW_HEIGHT + 2 }}>
        <LongList
          label={`Unpaired ${many}`}
          count={found.length}
          rowHeight={ROW_HEIGHT}
          row={(at) => (
            <div className="pairing-row">
              <span className="clipped" title={found[at].path}>
                {names[at]}
              </span>
              <Select
                bare
                label={`Specimen of ${names[at]}`}
                options={options}
                value={choices[at]}
                onChange={(value) => choose(at, value)}
              />
            </div>
          )}
        />
      </div>
      {found.length > 1 && (
        <Row>
          <Button
            disabled={found.length !== specimens.length}
            tip="The first file to the first specimen, and so on"
            onClick={() => setChoices(found.map((_, at) => at))}
          >
            Pair in order
          </Button>
          <Button tip="Files without a specimen become new ones" onClick={() => setRest(NEW)}>
            Add the rest
          </Button>
          <Button tip="Files without a specimen are not opened" onClick={() => setRest(SKIP)}>
            Leave the rest out
          </Button>
        </Row>
      )}
    </Dialog>
  );
}

const FORMATS = [
  { value: '', label: 'From the content' },
  { value: 'csv', label: 'A table of coordinates' },
  ...landmarkFormats.filter(({ isTable }) => !isTable).map(({ id, label }) => ({ value: id, label })),
];
const DIMENSIONS = [
  { value: 0, label: 'From the content' },
  { value: 2, label: '2D' },
  { value: 3, label: '3D' },
] as const;

function OpenOptionsDialog() {
  const [format, setFormat] = useState('');
  const [dims, setDims] = useState<0 | Dimensions>(0);
  const [landmarks, setLandmarks] = useState<number>();
  async function pick() {
    const files = await pickFiles();
    if (files.length === 0) return;
    closeFileDialog();
    await openFiles(files, { format: format || undefined, dims: dims || undefined, landmarks });
  }
  const actions = (
    <Button variant="primary" onClick={pick}>
      Choose files…
    </Button>
  );
  return (
    <Dialog title="Open with options" onClose={closeFileDialog} actions={actions}>
      <Hint>For the rare file that does not say what it holds.</Hint>
      <Select<string>
        label="Format"
        tip="How to read the landmark files"
        options={FORMATS}
        value={format}
        onChange={setFormat}
      />
      <Select
        label="Dimensions"
        tip="Used where a file does not state them"
        options={DIMENSIONS}
        value={dims}
        onChange={setDims}
      />
      <Checkbox
        label="Specimens are stacked"
        tip="Rows of bare coordinates, one specimen after another"
        value={landmarks !== undefined}
        onChange={(on) => setLandmarks(on ? 10 : undefined)}
      />
      {landmarks !== undefined && (
        <NumberField label="Landmarks" tip="In each specimen" min={1} whole value={landmarks} onChange={setLandmarks} />
      )}
    </Dialog>
  );
}

/** Checks the specimen on show when its mesh arrives, or its landmarks do; not at every move of a point. */
function MeshCheck() {
  const specimen = useCurrentSpecimen();
  const { loaded } = useSurface(specimen?.surface?.kind === 'mesh' ? specimen.surface : undefined);
  const [name, isBlank] = [specimen?.name, specimen?.coordinates.every(Number.isNaN)];
  useEffect(() => {
    const shown = currentSpecimen();
    if (loaded && shown && shown.name === name && !isBlank) checkAgainstMesh(shown, loaded);
  }, [loaded, name, isBlank]);
  return null;
}

export function FileDialogs() {
  const { question } = useQuestion();
  const open = useFileDialog((state) => state.open);
  return (
    <>
      <DropTarget />
      <MeshCheck />
      {open === 'export' && <ExportDialog />}
      {open === 'options' && <OpenOptionsDialog />}
      {question?.kind === 'reading' && <ReadingDialog {...question} />}
      {question?.kind === 'new-study' && <NewStudyDialog {...question} />}
      {question?.kind === 'pairing' && <PairingDialog {...question} />}
    </>
  );
}
