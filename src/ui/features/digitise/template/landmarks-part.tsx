import { ClipboardList, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { coincidentLandmarks, mergeLandmarks } from '../../../../core/features/digitise/coincident.ts';
import {
  addLandmark,
  describeLandmark,
  keepLandmarks,
  moveLandmarks,
  nameLandmarks,
  removeLandmarks,
  renameLandmark,
  setLandmarkKind,
} from '../../../../core/features/digitise/template-edits.ts';
import type { Template } from '../../../../core/model/template.ts';
import { counted, listedLandmarks, namesOf } from '../../../../core/model/wording.ts';
import { currentStudy, editStudy } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { editWithLosses } from '../../../../store/features/digitise/template-edits.ts';
import { selectLandmarkIndices, selectRow } from '../../../../store/view/selection.ts';
import {
  Button,
  closeDialog,
  Dialog,
  Hint,
  IconButton,
  LongList,
  More,
  NumberField,
  Section,
  Segmented,
  showDialog,
  TextField,
} from '../../../controls/index.ts';
import { ItemRow, useSelected } from './item-list.tsx';

function NamesDialog() {
  const [list, setList] = useState(() => namesOf(currentStudy().template.landmarks).join('\n'));
  function run() {
    if (list.trim() !== '') editStudy('name landmarks', (study) => nameLandmarks(study, list));
    closeDialog();
  }
  return (
    <Dialog title="Name landmarks from a list" confirm={{ label: 'Name landmarks', run }}>
      <Hint>
        Line 1 names landmark 1, and so on; further lines add landmarks. No point moves. Paste two columns of a
        spreadsheet to give descriptions too.
      </Hint>
      <textarea
        aria-label="Names, one a line"
        rows={14}
        spellCheck={false}
        value={list}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setList(target.value)}
      />
    </Dialog>
  );
}

const KINDS = [
  { value: 'fixed', label: 'Fixed', tip: 'Stays where it is put' },
  { value: 'curve', label: 'Curve', tip: 'Slides along a curve. Make one under Curves', disabled: true },
  { value: 'surface', label: 'Surface', tip: 'Slides over the surface' },
] as const;

function add(): void {
  editStudy('add landmark', (study) => addLandmark(study));
  selectLandmarkIndices([currentStudy().template.landmarks.length - 1]);
}

function mergeCoincident(): void {
  const sets = coincidentLandmarks(currentStudy());
  if (sets.length === 0) return notify({ tone: 'info', text: 'No two landmarks lie on one spot in every specimen.' });
  editWithLosses('merge landmarks', (study) => mergeLandmarks(study, sets));
}

function Chosen({ template, selected }: { template: Template; selected: readonly number[] }) {
  const [first] = selected;
  const { name, description = '', kind } = template.landmarks[first];
  const which = listedLandmarks(selected);
  const one = selected.length === 1;
  const onCurve = template.curves.some(({ landmarks }) => landmarks.includes(first));
  function renumber(number: number) {
    editStudy(`renumber ${which}`, (study) => moveLandmarks(study, selected, number - 1));
    selectLandmarkIndices(selected.map((_, at) => number - 1 + at));
  }
  const remove = () => editWithLosses(`remove ${which}`, (study) => removeLandmarks(study, selected));
  return (
    <Section
      title={one ? `Landmark ${first + 1}` : counted(selected.length, 'landmark')}
      actions={<IconButton icon={Trash2} label="Remove from the template and every specimen" onClick={remove} />}
    >
      {one && (
        <>
          <TextField
            label="Name"
            value={name}
            onChange={(typed) => editStudy(`rename ${which}`, (study) => renameLandmark(study, first, typed))}
          />
          <TextField
            label="Description"
            tip="Shown while it is being placed"
            value={description}
            onChange={(typed) => editStudy(`describe ${which}`, (study) => describeLandmark(study, first, typed))}
          />
        </>
      )}
      <Segmented<string>
        label="Kind"
        tip="How it may move when semilandmarks slide. Those on a curve keep their kind"
        options={KINDS}
        disabled={one && onCurve}
        value={selected.every((index) => template.landmarks[index].kind === kind) ? kind : ''}
        onChange={(to) =>
          editStudy(`make ${which} ${to}`, (study) => setLandmarkKind(study, selected, to === 'fixed' ? to : 'surface'))
        }
      />
      <NumberField
        label={one ? 'Number' : 'First number'}
        tip="Its place in the order. Every specimen's points follow"
        whole
        min={1}
        max={template.landmarks.length - selected.length + 1}
        value={Math.min(...selected) + 1}
        onChange={renumber}
      />
    </Section>
  );
}

export function LandmarksPart({ template }: { template: Template }) {
  const { landmarks } = template;
  const selected = useSelected().filter((index) => index < landmarks.length);
  const actions = (
    <>
      <IconButton icon={ClipboardList} label="Name landmarks from a list" onClick={() => showDialog(<NamesDialog />)} />
      <IconButton icon={Plus} label="Add a landmark" onClick={add} />
    </>
  );
  return (
    <>
      <Section title="Landmarks" actions={actions} grow>
        {landmarks.length === 0 && (
          <Hint>Place points on the first specimen, paste a list of names, or load a template.</Hint>
        )}
        <LongList
          label="Landmarks of the template"
          count={landmarks.length}
          current={selected.at(-1)}
          row={(index) => (
            <ItemRow
              lead={<span className="count ordinal">{index + 1}</span>}
              name={landmarks[index].name}
              tip={landmarks[index].description}
              note={landmarks[index].kind === 'fixed' ? undefined : landmarks[index].kind}
              chosen={selected.includes(index)}
              onClick={(event) => selectRow(index, event)}
            />
          )}
        />
      </Section>
      {selected.length > 0 && <Chosen key={selected[0]} template={template} selected={selected} />}
      <Section>
        <More>
          <Button
            tip="Drops the others from the template and from every specimen"
            disabled={selected.length === 0}
            onClick={() => editWithLosses('keep selected landmarks', (study) => keepLandmarks(study, selected))}
          >
            Keep only the selected, in that order
          </Button>
          <Button tip="As where a file repeats the point at which two curves meet" onClick={mergeCoincident}>
            Merge landmarks that coincide
          </Button>
        </More>
      </Section>
    </>
  );
}
