import { useState } from 'react';
import { missingLandmarks } from '../../core/model/configuration.ts';
import { includedSpecimens } from '../../core/model/study.ts';
import { capitalised, counted, listedLandmarks } from '../../core/model/wording.ts';
import { isBlank } from '../../core/shape/aligned-set.ts';
import { neverPlaced } from '../../core/shape/degeneracy.ts';
import { hasHoles } from '../../core/shape/missing.ts';
import { useHoleQuestion, type HoleChoice, type HoleQuestion } from '../../store/alignment.ts';
import { fillInEstimates, removeEstimates } from '../../store/estimates.ts';
import { currentProject, useSettings, useStudy } from '../../store/project.ts';
import {
  Button,
  Checkbox,
  Dialog,
  Facts,
  Hint,
  NumberField,
  Row,
  Section,
  Select,
  type Option,
} from '../controls/index.ts';
import { changeAlignment } from './alignment-settings.ts';

const POLICIES: Option<HoleChoice['missing']>[] = [
  { value: 'ask', label: 'Ask me' },
  { value: 'estimate', label: 'Estimate them' },
  { value: 'drop-landmarks', label: 'Drop the landmarks' },
  { value: 'drop-specimens', label: 'Drop the specimens' },
];

function EstimateFields({ choice, onChange }: { choice: HoleChoice; onChange(fields: Partial<HoleChoice>): unknown }) {
  const { pairs } = useStudy().template;
  return (
    <>
      <Select
        label="Estimate from"
        tip="The reference that a thin-plate spline warps onto the landmarks that the specimen has."
        value={choice.nearest > 0 ? 'nearest' : 'mean'}
        options={[
          { value: 'mean', label: 'The mean shape' },
          { value: 'nearest', label: 'The nearest specimens' },
        ]}
        onChange={(from) => onChange({ nearest: from === 'mean' ? 0 : 3 })}
      />
      {choice.nearest > 0 && (
        <NumberField
          label="How many"
          tip="The complete specimens most like this one, weighted by inverse Procrustes distance."
          value={choice.nearest}
          min={1}
          whole
          onChange={(nearest) => onChange({ nearest })}
        />
      )}
      <Checkbox
        label="Mirror the other side first"
        tip={
          pairs.length > 0
            ? 'Where the counterpart of a missing landmark is present, reflect it.'
            : 'Needs left-right pairs in the template.'
        }
        disabled={pairs.length === 0}
        value={choice.mirror && pairs.length > 0}
        onChange={(mirror) => onChange({ mirror })}
      />
    </>
  );
}

export function MissingSection() {
  const study = useStudy();
  const settings = useSettings('alignment');
  const holed = includedSpecimens(study).filter((specimen) => hasHoles(specimen) && !isBlank(specimen));
  const estimates = study.specimens.flatMap(({ estimated = [] }) => estimated).length;
  if (holed.length === 0 && estimates === 0) return null;
  const change = (fields: Partial<HoleChoice>) => changeAlignment('change what to do about missing landmarks', fields);
  return (
    <Section title="Missing landmarks">
      {holed.length > 0 && (
        <>
          <Hint>
            {counted(holed.flatMap(missingLandmarks).length, 'landmark')} missing in {counted(holed.length, 'specimen')}
            .
          </Hint>
          <Select
            label="When aligning"
            tip="None of these changes the digitised landmarks."
            value={settings.missing}
            options={POLICIES}
            onChange={(missing) => change({ missing })}
          />
          {!settings.missing.startsWith('drop') && <EstimateFields choice={settings} onChange={change} />}
        </>
      )}
      {estimates > 0 && <Hint>The study holds {counted(estimates, 'estimated landmark')}, shown as diamonds.</Hint>}
      <Row>
        {holed.length > 0 && (
          <Button
            tip="Puts the estimates in the empty slots of the study, flagged. Can be undone."
            onClick={fillInEstimates}
          >
            Fill in estimates
          </Button>
        )}
        {estimates > 0 && (
          <Button tip="Empties the slots that hold estimates. Can be undone." onClick={removeEstimates}>
            Remove estimates
          </Button>
        )}
      </Row>
    </Section>
  );
}

const MOST_LISTED = 6;

function Question({ specimens, answer }: HoleQuestion) {
  const { missing, nearest, mirror } = currentProject().alignment;
  const [choice, setChoice] = useState<HoleChoice>({ missing, nearest, mirror });
  const landmarks = new Set(specimens.flatMap(missingLandmarks));
  const { study, alignment } = currentProject();
  const needed = [...landmarks].filter((at) => !alignment.leaveOut.includes(study.template.landmarks[at].name));
  const neverPlacedWith = (mirrors: boolean) =>
    neverPlaced(includedSpecimens(study), needed, mirrors ? study.template.pairs : []);
  const obstacle = neverPlacedWith(choice.mirror);
  const choose = (policy: HoleChoice['missing']) => () => answer({ ...choice, missing: policy });
  return (
    <Dialog
      title="Some landmarks are missing"
      onClose={() => answer()}
      actions={
        <>
          <Button disabled={neverPlacedWith(false) !== undefined} onClick={choose('drop-specimens')}>
            Drop {counted(specimens.length, 'specimen')}
          </Button>
          <Button variant={obstacle ? 'primary' : undefined} onClick={choose('drop-landmarks')}>
            Drop {counted(landmarks.size, 'landmark')}
          </Button>
          <Button
            variant={obstacle ? undefined : 'primary'}
            disabled={obstacle !== undefined}
            onClick={choose('estimate')}
          >
            Estimate
          </Button>
        </>
      }
    >
      <p>
        Aligning needs every landmark on every specimen. Whichever you choose, your digitised landmarks stay as they
        are.
      </p>
      {obstacle && <p>{capitalised(obstacle)}</p>}
      <Facts
        items={specimens.slice(0, MOST_LISTED).map((each) => [each.name, listedLandmarks(missingLandmarks(each))])}
      />
      {specimens.length > MOST_LISTED && <Hint>And {counted(specimens.length - MOST_LISTED, 'more specimen')}.</Hint>}
      <EstimateFields choice={choice} onChange={(fields) => setChoice({ ...choice, ...fields })} />
    </Dialog>
  );
}

export function HoleDialog() {
  const question = useHoleQuestion((state) => state.question);
  return question ? <Question {...question} /> : null;
}
