import { ArrowLeftRight, Download, Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { withTemplateParts } from '../../../../core/features/digitise/renumbering.ts';
import {
  addGroup,
  addLinks,
  addMeasurement,
  addPairs,
  removeRelation,
  renameRelation,
  setGroupLandmarks,
} from '../../../../core/features/digitise/template-edits.ts';
import { formatPairList, parsePairList } from '../../../../core/model/landmark-list.ts';
import type { Study } from '../../../../core/model/study.ts';
import type { LandmarkPair, Template } from '../../../../core/model/template.ts';
import { capitalised, counted } from '../../../../core/model/wording.ts';
import { currentStudy, editStudy } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { useShown } from '../../../../store/features/digitise/shown-specimen.ts';
import { findPairs } from '../../../../store/features/digitise/template-edits.ts';
import { selectLandmarkIndices, toggled } from '../../../../store/view/selection.ts';
import {
  Button,
  Checkbox,
  Hint,
  IconButton,
  LandmarkListField,
  PairsField,
  Row,
  Section,
  TextField,
} from '../../../controls/index.ts';
import { exportMeasurements, LiveMeasurement } from '../measurements.tsx';
import { chosenAmong, ItemList, useSelected, type Item } from './item-list.tsx';

const couplesOf = ({ landmarks }: Template, couples: readonly LandmarkPair[]): Item[] =>
  couples.map((couple) => ({ name: couple.map((index) => landmarks[index].name).join(' – '), landmarks: couple }));

/** The numbers of a pair or a link, unless its landmarks are named by them. */
function numbersOf({ name, landmarks }: Item): string | undefined {
  const numbers = landmarks.map((index) => index + 1).join(' – ');
  return numbers === name ? undefined : numbers;
}

const RELATIONS = {
  pairs: { title: 'Left–right pairs', hint: 'Pairs serve for symmetry, and for mirroring a missing side.' },
  links: { title: 'Links', hint: 'Links draw a wireframe between landmarks. They change no result.' },
  groups: { title: 'Groups', hint: 'A group names a part, such as the face or the vault, to select or analyse alone.' },
  measurements: {
    title: 'Distances and angles',
    hint: 'Select two landmarks for a distance, or three for the angle at the second.',
  },
};

interface RelationListProps {
  template: Template;
  list: keyof typeof RELATIONS;
  actions?: ReactNode;
  note(item: Item): ReactNode;
}

function RelationList({ template, list, actions, note }: RelationListProps) {
  const items = list === 'pairs' || list === 'links' ? couplesOf(template, template[list]) : template[list];
  const nameAt = (at: number) => (list === 'pairs' ? 'pair' : list === 'links' ? 'link' : items[at].name);
  const remove = (at: number) => editStudy(`remove ${nameAt(at)}`, (study) => removeRelation(study, list, at));
  return (
    <Section title={RELATIONS[list].title} actions={actions} grow>
      {items.length === 0 && <Hint>{RELATIONS[list].hint}</Hint>}
      <ItemList label={capitalised(list)} items={items} note={note} onRemove={remove} />
    </Section>
  );
}

function RelationName({ template, list, at }: { template: Template; list: 'groups' | 'measurements'; at: number }) {
  const { name } = template[list][at];
  const rename = (typed: string) => editStudy(`rename ${name}`, (study) => renameRelation(study, list, at, typed));
  return <TextField label="Name" value={name} onChange={rename} />;
}

interface Suggested {
  /** They hold only as long as this is the template. */
  readonly template: Template;
  readonly pairs: readonly LandmarkPair[];
}

function Confirmation({ template, pairs, onDone }: Suggested & { onDone(): void }) {
  const [refused, setRefused] = useState<readonly number[]>([]);
  const items = couplesOf(template, pairs);
  const kept = pairs.filter((_, at) => !refused.includes(at));
  const tick = (at: number) => (
    <Checkbox
      bare
      label={`Keep ${items[at].name}`}
      value={!refused.includes(at)}
      onChange={() => setRefused(toggled(refused, at))}
    />
  );
  function confirm() {
    editStudy(`add ${counted(kept.length, 'pair')}`, (study) => addPairs(study, kept));
    onDone();
  }
  return (
    <Section title="Suggested pairs" grow>
      <Hint>From the symmetry of the mean shape. Click one to see it, and untick any that is wrong.</Hint>
      <ItemList label="Suggested pairs" items={items} lead={tick} note={numbersOf} />
      <Row>
        <Button variant="primary" disabled={kept.length === 0} onClick={confirm}>
          Confirm {counted(kept.length, 'pair')}
        </Button>
        <Button onClick={onDone}>Discard</Button>
      </Row>
    </Section>
  );
}

function swapSides(): void {
  editStudy('swap left and right', (study) =>
    withTemplateParts(study, { pairs: study.template.pairs.map(([left, right]) => [right, left]) }),
  );
}

export function PairsPart({ template }: { template: Template }) {
  const selected = useSelected();
  const [suggested, setSuggested] = useState<Suggested>();
  if (suggested?.template === template) return <Confirmation {...suggested} onDone={() => setSuggested(undefined)} />;

  async function suggest() {
    const found = await findPairs();
    if (found?.length) setSuggested({ template, pairs: found });
    else if (found)
      notify({ tone: 'info', text: 'The placed landmarks show no mirror pairs that the template lacks.' });
  }
  const { pairs } = template;
  const swap = (
    <IconButton icon={ArrowLeftRight} label="Swap left and right" disabled={pairs.length === 0} onClick={swapSides} />
  );
  return (
    <>
      <RelationList template={template} list="pairs" actions={swap} note={numbersOf} />
      <Section>
        <Row>
          <Button icon={Sparkles} tip="From the symmetry of the landmarks placed so far" onClick={suggest}>
            Suggest pairs
          </Button>
          <Button
            tip="Select the left landmark, then the right"
            disabled={selected.length !== 2}
            onClick={() => editStudy('add pair', (study) => addPairs(study, [[selected[0], selected[1]]]))}
          >
            Pair these two
          </Button>
        </Row>
        <PairsField label="All pairs" />
      </Section>
    </>
  );
}

export function LinksPart({ template }: { template: Template }) {
  const selected = useSelected();
  const link = (chain: readonly number[]) => editStudy('add links', (study) => addLinks(study, chain));
  function setTyped(text: string) {
    const links = parsePairList(text, template.landmarks.length);
    editStudy('set links', (study) => links.reduce(addLinks, withTemplateParts(study, { links: [] })));
  }
  return (
    <>
      <RelationList template={template} list="links" note={numbersOf} />
      <Section>
        <Row>
          <Button
            tip="Each to the next, in the order of selecting"
            disabled={selected.length < 2}
            onClick={() => link(selected)}
          >
            Link the selected
          </Button>
          <Button
            tip="And the last to the first"
            disabled={selected.length < 3}
            onClick={() => link([...selected, selected[0]])}
          >
            Link in a ring
          </Button>
        </Row>
        <TextField label="All links" placeholder="1-2,2-3" value={formatPairList(template.links)} onChange={setTyped} />
      </Section>
    </>
  );
}

function editGroup(label: string, group: number, change: (study: Study) => Study): void {
  editStudy(label, change);
  selectLandmarkIndices(currentStudy().template.groups[group].landmarks);
}

export function GroupsPart({ template }: { template: Template }) {
  const { groups } = template;
  const selected = useSelected();
  const chosen = chosenAmong(groups, selected);
  const setMembers = (members: readonly number[]) =>
    editGroup(`change ${groups[chosen].name}`, chosen, (study) => setGroupLandmarks(study, chosen, members));
  return (
    <>
      <RelationList template={template} list="groups" note={({ landmarks }) => counted(landmarks.length, 'landmark')} />
      {chosen < 0 ? (
        <Section>
          <Button
            disabled={selected.length === 0}
            onClick={() => editGroup('add group', groups.length, (study) => addGroup(study, selected))}
          >
            Group the selected
          </Button>
        </Section>
      ) : (
        <Section key={chosen} title="Chosen group">
          <RelationName template={template} list="groups" at={chosen} />
          <LandmarkListField
            label="Members"
            count={template.landmarks.length}
            value={groups[chosen].landmarks}
            onChange={setMembers}
          />
        </Section>
      )}
    </>
  );
}

export function MeasurementsPart({ template }: { template: Template }) {
  const { measurements } = template;
  const selected = useSelected();
  const shown = useShown();
  const chosen = chosenAmong(measurements, selected);
  const valueOf = (landmarks: readonly number[]) => shown && <LiveMeasurement shown={shown} landmarks={landmarks} />;
  const fits = selected.length === 2 || selected.length === 3;
  return (
    <>
      <RelationList template={template} list="measurements" note={({ landmarks }) => valueOf(landmarks)} />
      <Section>
        {chosen < 0 ? (
          <Button
            disabled={!fits}
            onClick={() => editStudy('add measurement', (study) => addMeasurement(study, selected))}
          >
            {fits ? `Add this ${selected.length === 2 ? 'distance' : 'angle'}` : 'Measure the selected'}
            {fits && valueOf(selected)}
          </Button>
        ) : (
          <RelationName key={chosen} template={template} list="measurements" at={chosen} />
        )}
        <Button icon={Download} disabled={measurements.length === 0} onClick={exportMeasurements}>
          Export for all specimens
        </Button>
      </Section>
    </>
  );
}
