import { ArrowLeftRight } from 'lucide-react';
import { useState } from 'react';
import {
  addCurve,
  curveFromDrawnLines,
  curveThrough,
  MOST_CURVE_SEMILANDMARKS,
  removeCurve,
  renameCurve,
  reverseCurve,
} from '../../../../core/features/digitise/curve-edits.ts';
import type { Study } from '../../../../core/model/study.ts';
import { isClosed, type Template } from '../../../../core/model/template.ts';
import { currentStudy, editStudy, useProject } from '../../../../store/document/project.ts';
import { editWithLosses, respaceCurve } from '../../../../store/features/digitise/template-edits.ts';
import { selectLandmarkIndices } from '../../../../store/view/selection.ts';
import { Button, Checkbox, Hint, NumberField, Row, Section, TextField } from '../../../controls/index.ts';
import { chosenAmong, ItemList, useSelected, type Item } from './item-list.tsx';

const SEMILANDMARKS = {
  label: 'Semilandmarks',
  tip: 'How many are spaced evenly between its ends',
  whole: true,
  min: 1,
  max: MOST_CURVE_SEMILANDMARKS,
};

function choose(curve: number): void {
  selectLandmarkIndices([...new Set(currentStudy().template.curves.at(curve)?.landmarks)]);
}

function ChosenCurve({ template, curve }: { template: Template; curve: number }) {
  const { name, landmarks } = template.curves[curve];
  const respace = (change: Parameters<typeof respaceCurve>[1]) => respaceCurve(curve, change).then(() => choose(curve));
  function reverse() {
    editStudy(`reverse ${name}`, (study) => reverseCurve(study, curve));
    choose(curve);
  }
  return (
    <Section title="Chosen curve">
      <TextField
        label="Name"
        value={name}
        onChange={(typed) => editStudy(`rename ${name}`, (study) => renameCurve(study, curve, typed))}
      />
      <NumberField {...SEMILANDMARKS} value={landmarks.length - 2} onChange={(count) => respace({ count })} />
      <Checkbox label="Closed" value={isClosed({ landmarks })} onChange={(closed) => respace({ closed })} />
      <Row>
        <Button icon={ArrowLeftRight} tip="Numbers its points from the other end, on every specimen" onClick={reverse}>
          Reverse
        </Button>
        <Button
          tip="Removes the curve, and keeps its points as fixed landmarks"
          onClick={() => editStudy(`dissolve ${name}`, (study) => removeCurve(study, curve, { keepPoints: true }))}
        >
          Dissolve
        </Button>
        <Button onClick={() => selectLandmarkIndices([])}>Done</Button>
      </Row>
    </Section>
  );
}

function NewCurve({ selected }: { selected: readonly number[] }) {
  const [count, setCount] = useState(10);
  const [closed, setClosed] = useState(false);
  const hasOutlines = useProject(({ project }) =>
    project.study.specimens.some(({ drawn }) => drawn?.some(({ curve }) => curve === undefined)),
  );
  const [start, end] = selected;
  const through = selected.length > 2;
  function make(change: (study: Study) => Study) {
    editStudy('add curve', change);
    choose(-1);
  }
  const add = (study: Study) =>
    through
      ? curveThrough(study, closed ? [...selected, start] : selected)
      : addCurve(study, { count, closed, start, end });
  const ends = start === undefined ? '' : ` from ${start + 1}${end === undefined || closed ? '' : ` to ${end + 1}`}`;
  return (
    <Section title="New curve">
      {!through && <NumberField {...SEMILANDMARKS} value={count} onChange={setCount} />}
      <Checkbox label="Closed" value={closed} onChange={setClosed} />
      <Button onClick={() => make(add)}>
        {through ? `Make a curve of the ${selected.length} selected` : `Add a curve${ends}`}
      </Button>
      {hasOutlines && (
        <Button
          tip="Spaces semilandmarks along the next outline that each specimen's file holds"
          onClick={() => make((study) => curveFromDrawnLines(study, { count, closed }))}
        >
          Make a curve from the file’s outlines
        </Button>
      )}
      <Hint>Select its two ends first, or all of its points in order if they are placed already.</Hint>
    </Section>
  );
}

export function CurvesPart({ template }: { template: Template }) {
  const { curves } = template;
  const selected = useSelected();
  const chosen = chosenAmong(curves, selected);
  function note({ landmarks }: Item) {
    const route = isClosed({ landmarks }) ? 'closed' : `${landmarks[0] + 1} to ${landmarks[landmarks.length - 1] + 1}`;
    return `${route}, ${landmarks.length - 2} between`;
  }
  return (
    <>
      <Section title="Curves" grow>
        {curves.length === 0 && <Hint>Draw a curve on the specimen, or define one below.</Hint>}
        <ItemList
          label="Curves"
          items={curves}
          note={note}
          onRemove={(curve) => editWithLosses(`remove ${curves[curve].name}`, (study) => removeCurve(study, curve))}
        />
      </Section>
      {chosen < 0 ? <NewCurve selected={selected} /> : <ChosenCurve key={chosen} template={template} curve={chosen} />}
    </>
  );
}
