import { ArrowLeftRight, Sparkles } from 'lucide-react';
import { useState } from 'react';
import { addPairs, removeRelation } from '../../../../core/features/digitise/relation-edits.ts';
import { withTemplateParts } from '../../../../core/features/digitise/renumbering.ts';
import { formatPairList, parsePairList } from '../../../../core/model/landmark-list.ts';
import type { LandmarkPair, Template } from '../../../../core/model/template.ts';
import { counted } from '../../../../core/model/wording.ts';
import { editStudy } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { findPairs } from '../../../../store/features/digitise/template-edits.ts';
import { Button, Checkbox, Hint, IconButton, Row, Section, TextField } from '../../../controls/index.ts';
import { ItemList, useSelected, type Item } from './item-list.tsx';

export const couplesOf = ({ landmarks }: Template, couples: readonly LandmarkPair[]): Item[] =>
  couples.map((couple) => ({ name: couple.map((index) => landmarks[index].name).join(' – '), landmarks: couple }));

/** The numbers of a pair or a link, unless its landmarks are named by them. */
export function numbersOf({ name, landmarks }: Item): string | undefined {
  const numbers = landmarks.map((index) => index + 1).join(' – ');
  return numbers === name ? undefined : numbers;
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
      onChange={(on) => setRefused(on ? refused.filter((other) => other !== at) : [...refused, at])}
    />
  );
  function confirm() {
    editStudy(`add ${counted(kept.length, 'pair')}`, (study) => addPairs(study, kept));
    onDone();
  }
  return (
    <Section title="Suggested pairs" grow>
      <Hint>From the symmetry of the mean shape. Click one to see it, and untick any that is wrong.</Hint>
      <ItemList label="Suggested pairs" items={items} lead={tick} note={(at) => numbersOf(items[at])} />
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
    const pairs = await findPairs();
    if (pairs?.length) setSuggested({ template, pairs });
    else if (pairs)
      notify({ tone: 'info', text: 'The placed landmarks show no mirror pairs that the template lacks.' });
  }
  function setTyped(text: string) {
    const pairs = parsePairList(text, template.landmarks.length);
    editStudy('set pairs', (study) => addPairs(withTemplateParts(study, { pairs: [] }), pairs));
  }
  const items = couplesOf(template, template.pairs);
  const swap = (
    <IconButton icon={ArrowLeftRight} label="Swap left and right" disabled={items.length === 0} onClick={swapSides} />
  );
  return (
    <>
      <Section title="Left–right pairs" actions={swap} grow>
        {items.length === 0 && <Hint>Pairs serve for symmetry, and for mirroring a missing side.</Hint>}
        <ItemList
          label="Pairs"
          items={items}
          note={(at) => numbersOf(items[at])}
          onRemove={(at) => editStudy('remove pair', (study) => removeRelation(study, 'pairs', at))}
        />
      </Section>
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
        <TextField
          label="All pairs"
          placeholder="5-9,6-10"
          value={formatPairList(template.pairs)}
          onChange={setTyped}
        />
      </Section>
    </>
  );
}
