import { useMemo, useState } from 'react';
import { baseName } from '../../../core/formats/names.ts';
import { likelyNames } from '../../../core/formats/study/match-names.ts';
import { counted } from '../../../core/model/wording.ts';
import type { Pairing, PairingQuestion } from '../../../store/features/files/questions.ts';
import { Button, Dialog, Hint, LongList, Row, Select } from '../../controls/index.ts';

const ROW_HEIGHT = 34;
const [NEW, SKIP] = [-1, -2];

export function PairingDialog({ found, specimens, answer }: PairingQuestion) {
  const guesses = useMemo(
    () =>
      likelyNames(
        found.map(({ path }) => baseName(path)),
        specimens,
      ),
    [found, specimens],
  );
  const [choices, setChoices] = useState(() => guesses.map((guess) => guess ?? NEW));
  const options = useMemo(
    () => [
      { value: NEW, label: 'A new specimen' },
      { value: SKIP, label: 'Leave it out' },
      ...specimens.map((label, value) => ({ value, label })),
    ],
    [specimens],
  );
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
                {baseName(found[at].path)}
              </span>
              <Select
                bare
                label={`Specimen of ${baseName(found[at].path)}`}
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
