import { addLinks, removeRelation } from '../../../../core/features/digitise/relation-edits.ts';
import { withTemplateParts } from '../../../../core/features/digitise/renumbering.ts';
import { formatPairList, parsePairList } from '../../../../core/model/landmark-list.ts';
import type { Template } from '../../../../core/model/template.ts';
import { editStudy } from '../../../../store/document/project.ts';
import { Button, Hint, Row, Section, TextField } from '../../../controls/index.ts';
import { ItemList, useSelected } from './item-list.tsx';
import { couplesOf, numbersOf } from './pairs-part.tsx';

export function LinksPart({ template }: { template: Template }) {
  const selected = useSelected();
  const items = couplesOf(template, template.links);
  const link = (chain: readonly number[]) => editStudy('add links', (study) => addLinks(study, chain));
  function setTyped(text: string) {
    const links = parsePairList(text, template.landmarks.length);
    editStudy('set links', (study) => links.reduce(addLinks, withTemplateParts(study, { links: [] })));
  }
  return (
    <>
      <Section title="Links" grow>
        {items.length === 0 && <Hint>Links draw a wireframe between landmarks. They change no result.</Hint>}
        <ItemList
          label="Links"
          items={items}
          note={(at) => numbersOf(items[at])}
          onRemove={(at) => editStudy('remove link', (study) => removeRelation(study, 'links', at))}
        />
      </Section>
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
