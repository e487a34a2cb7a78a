import { useEffect, useMemo, useState } from 'react';
import { landmarkFormats } from '../../../core/formats/format-table.ts';
import { baseName } from '../../../core/formats/names.ts';
import { likelyNames } from '../../../core/formats/study/match-names.ts';
import { counted, listed } from '../../../core/model/wording.ts';
import { param, type Choices } from '../../../core/params/param.ts';
import type { Asking } from '../../../store/engine/question.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import { asNewStudy, howToPair, howToRead, type Pairing } from '../../../store/features/files/questions.ts';
import { checkAgainstMesh } from '../../../store/features/files/repair.ts';
import { currentSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import {
  Button,
  closeDialog,
  Dialog,
  Hint,
  LongList,
  ParamFields,
  pickFiles,
  Row,
  Select,
  showDialog,
  useLocalForm,
} from '../../controls/index.ts';
import { DropTarget } from './drop-target.tsx';
import './files.css';

function ReadingDialog({ files, doubt, preview, choices, answer }: Asking<typeof howToRead>) {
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

function NewStudyDialog({ reason, answer }: Asking<typeof asNewStudy>) {
  const confirm = { label: 'Open as a new study', run: () => answer(true) };
  return (
    <Dialog title="These files do not fit the open study" onClose={() => answer()} confirm={confirm}>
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

function PairingDialog({ found, specimens, answer }: Asking<typeof howToPair>) {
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
  const confirm = { label: 'Open', run: () => answer(pairings) };
  return (
    <Dialog title={`Pair ${many} with specimens`} onClose={() => answer()} confirm={confirm} wide>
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

const FORMATS: Choices = {
  '': 'From the content',
  csv: 'A table of coordinates',
  ...Object.fromEntries(landmarkFormats.filter(({ isTable }) => !isTable).map(({ id, label }) => [id, label])),
};

const readParams = {
  format: param.choice(FORMATS, { label: 'Format', help: 'How to read the landmark files' }),
  dims: param.choice(
    { any: 'From the content', two: '2D', three: '3D' },
    { label: 'Dimensions', help: 'Used where a file does not state them' },
  ),
  stacked: param.switch(false, {
    label: 'Specimens are stacked',
    help: 'Rows of bare coordinates, one specimen after another',
  }),
  landmarks: param.number(10, {
    label: 'Landmarks',
    help: 'In each specimen',
    min: 1,
    whole: true,
    when: { stacked: [true] },
  }),
};

function OpenOptionsDialog() {
  const form = useLocalForm(readParams);
  async function run() {
    const { format, stacked, landmarks } = form.values;
    const dims = ({ any: undefined, two: 2, three: 3 } as const)[form.values.dims];
    const files = await pickFiles();
    if (files.length === 0) return;
    closeDialog();
    await openFiles(files, { format: format || undefined, dims, landmarks: stacked ? landmarks : undefined });
  }
  return (
    <Dialog title="Open with options" confirm={{ label: 'Choose files…', run }}>
      <Hint>For the rare file that does not say what it holds.</Hint>
      <ParamFields {...form} />
    </Dialog>
  );
}

export const showOpenOptions = (): void => showDialog(<OpenOptionsDialog />);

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
  const [reading, apart, pairing] = [howToRead.use().open, asNewStudy.use().open, howToPair.use().open];
  return (
    <>
      <DropTarget />
      <MeshCheck />
      {reading && <ReadingDialog {...reading} />}
      {apart && <NewStudyDialog {...apart} />}
      {pairing && <PairingDialog {...pairing} />}
    </>
  );
}
