import {
  addGroup,
  removeRelation,
  renameRelation,
  setGroupLandmarks,
} from '../../../../core/features/digitise/relation-edits.ts';
import type { Study } from '../../../../core/model/study.ts';
import type { Template } from '../../../../core/model/template.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentStudy, editStudy } from '../../../../store/document/project.ts';
import { selectLandmarkIndices } from '../../../../store/view/selection.ts';
import { Button, Hint, LandmarkListField, Section, TextField } from '../../../controls/index.ts';
import { chosenAmong, ItemList, useSelected } from './item-list.tsx';

function editGroup(label: string, group: number, change: (study: Study) => Study): void {
  editStudy(label, change);
  selectLandmarkIndices(currentStudy().template.groups[group].landmarks);
}

export function GroupsPart({ template }: { template: Template }) {
  const { groups } = template;
  const selected = useSelected();
  const chosen = chosenAmong(groups, selected);
  const name = groups[chosen]?.name;
  return (
    <>
      <Section title="Groups" grow>
        {groups.length === 0 && (
          <Hint>A group names a part, such as the face or the vault, to select or analyse alone.</Hint>
        )}
        <ItemList
          label="Groups"
          items={groups}
          note={(at) => counted(groups[at].landmarks.length, 'landmark')}
          onRemove={(at) => editStudy(`remove ${groups[at].name}`, (study) => removeRelation(study, 'groups', at))}
        />
      </Section>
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
          <TextField
            label="Name"
            value={name}
            onChange={(typed) => editStudy(`rename ${name}`, (study) => renameRelation(study, 'groups', chosen, typed))}
          />
          <LandmarkListField
            label="Members"
            count={template.landmarks.length}
            value={groups[chosen].landmarks}
            onChange={(members) =>
              editGroup(`change ${name}`, chosen, (study) => setGroupLandmarks(study, chosen, members))
            }
          />
        </Section>
      )}
    </>
  );
}
