import { Check, Stamp } from 'lucide-react';
import { useMemo, useState } from 'react';
import { countUnreviewed, reviewQueue } from '../../../core/features/digitise/review.ts';
import { missingLandmarks } from '../../../core/model/configuration.ts';
import { counted, listedLandmarks, listedNames } from '../../../core/model/wording.ts';
import { useStudy } from '../../../store/document/project.ts';
import { markReviewed } from '../../../store/features/digitise/actions.ts';
import { patchCandidates, patchParams, patchStudy, possibleAtlases } from '../../../store/features/slide/patching.ts';
import { goToLandmarks } from '../../../store/view/navigation.ts';
import {
  Button,
  Callout,
  Empty,
  Hint,
  IconButton,
  LongList,
  More,
  ParamFields,
  Section,
  Select,
  useLocalForm,
} from '../../controls/index.ts';

function Review() {
  const { specimens } = useStudy();
  const unsure = useMemo(() => reviewQueue(specimens), [specimens]);
  const unreviewed = useMemo(() => countUnreviewed(specimens), [specimens]);
  if (unreviewed === 0) return null;
  return (
    <Section title="Review" grow>
      <p role="status">
        {unsure.length > 0 ? counted(unsure.length, 'point') : 'Nothing'} to look at. In all,{' '}
        {counted(unreviewed, 'point is', 'points are')} not reviewed.
      </p>
      {unsure.length > 0 && (
        <Hint>Click one to open it in the digitiser. It leaves the list once it is moved or accepted.</Hint>
      )}
      <LongList
        label="Unsure points"
        count={unsure.length}
        row={(index) => {
          const { specimen, landmark, doubt } = unsure[index];
          return (
            <div className="entry">
              <button className="list-row" title={doubt} onClick={() => goToLandmarks(specimen, [landmark])}>
                <span className="clipped">{specimen}</span>
                <span className="count">{landmark + 1}</span>
                <span className="muted clipped doubt">{doubt}</span>
              </button>
              <IconButton icon={Check} label="Accept where it is" onClick={() => markReviewed(specimen, [landmark])} />
            </div>
          );
        }}
      />
    </Section>
  );
}

export function PatchInspector() {
  const study = useStudy();
  const atlases = useMemo(() => possibleAtlases(study), [study]);
  const [chosen, choose] = useState<string>();
  const form = useLocalForm(patchParams);
  const { replace } = form.values;
  const [running, setRunning] = useState(false);
  const atlas = atlases.find(({ name }) => name === chosen) ?? atlases.at(0);
  const candidates = useMemo(() => atlas && patchCandidates(study, atlas, replace), [study, atlas, replace]);
  if (!atlas || !candidates)
    return (
      <Empty icon={Stamp} title="No atlas yet">
        Place the landmarks and the curve or surface points on one specimen that has a mesh. They can then be carried to
        the others.
      </Empty>
    );
  const { ready } = candidates;
  const unready = candidates.unready.map(({ name }) => name);
  const holes = missingLandmarks(atlas);
  function carry(from: NonNullable<typeof atlas>): Promise<void> {
    choose(from.name);
    setRunning(true);
    return patchStudy(from, form.values).finally(() => setRunning(false));
  }
  return (
    <>
      <Section title="Carry an atlas">
        <Hint>
          Places the atlas's curve and surface points on the other specimens, going by the landmarks that they have.
        </Hint>
        <Select<string>
          label="Atlas"
          tip="A specimen with a mesh and semilandmarks; the fullest come first"
          options={atlases.map(({ name }) => name)}
          value={atlas.name}
          onChange={choose}
        />
        {holes.length > 0 && (
          <Callout>
            {atlas.name} lacks {listedLandmarks(holes)}, which the patch leaves as{' '}
            {holes.length > 1 ? 'they are' : 'it is'} on every specimen.
          </Callout>
        )}
        <ParamFields {...form} only={['replace']} />
        <Button
          wide
          variant="primary"
          icon={Stamp}
          disabled={running || ready.length === 0}
          onClick={() => carry(atlas)}
        >
          {ready.length > 0 ? `Carry to ${counted(ready.length, 'specimen')}` : 'No specimen needs points'}
        </Button>
        {unready.length > 0 && (
          <Callout tone="warning">
            Left out, for want of a mesh or of four landmarks shared with the atlas: {listedNames(unready, 3)}.
          </Callout>
        )}
        <More>
          <ParamFields {...form} only={['relax']} />
        </More>
      </Section>
      <Review />
    </>
  );
}
