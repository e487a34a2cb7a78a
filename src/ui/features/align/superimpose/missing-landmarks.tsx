import { useState } from 'react';
import { alignmentParams } from '../../../../core/features/align/params.ts';
import { hasHoles, isBlank, missingLandmarks } from '../../../../core/model/configuration.ts';
import { estimatedLandmarks } from '../../../../core/model/placement.ts';
import { includedSpecimens } from '../../../../core/model/study.ts';
import { capitalised, counted, listedLandmarks } from '../../../../core/model/wording.ts';
import { neverPlaced } from '../../../../core/shape/degeneracy.ts';
import { currentProject, useSettings, useStudy } from '../../../../store/document/project.ts';
import {
  changeAlignment,
  useHoleQuestion,
  type HoleChoice,
  type HoleQuestion,
} from '../../../../store/features/align/aligned.ts';
import { fillInEstimates, removeEstimates } from '../../../../store/features/align/estimates.ts';
import { Button, Dialog, Facts, Hint, ParamFields, Row, Section } from '../../../controls/index.ts';

function EstimateFields({ choice, onChange }: { choice: HoleChoice; onChange(fields: Partial<HoleChoice>): unknown }) {
  const paired = useStudy().template.pairs.length > 0;
  const values = { ...choice, missing: 'estimate' } as const;
  return (
    <ParamFields
      params={alignmentParams}
      values={values}
      only={['nearest', 'mirror']}
      without={[!paired && !choice.mirror && 'mirror']}
      onChange={onChange}
    />
  );
}

export function MissingSection() {
  const study = useStudy();
  const settings = useSettings('alignment');
  const holed = includedSpecimens(study).filter((specimen) => hasHoles(specimen) && !isBlank(specimen));
  const estimates = study.specimens.flatMap(estimatedLandmarks).length;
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
          <ParamFields params={alignmentParams} values={settings} only={['missing']} onChange={change} />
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

function Question({ holed: specimens, answer }: HoleQuestion) {
  const { missing, nearest, mirror } = currentProject().alignment;
  const [choice, setChoice] = useState<HoleChoice>({ missing, nearest, mirror });
  const landmarks = new Set(specimens.flatMap((each) => each.landmarks));
  const { study } = currentProject();
  const neverPlacedWith = (mirrors: boolean) =>
    neverPlaced(includedSpecimens(study), [...landmarks], mirrors ? study.template.pairs : []);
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
      <Facts items={specimens.slice(0, MOST_LISTED).map((each) => [each.name, listedLandmarks(each.landmarks)])} />
      {specimens.length > MOST_LISTED && <Hint>And {counted(specimens.length - MOST_LISTED, 'more specimen')}.</Hint>}
      <EstimateFields choice={choice} onChange={(fields) => setChoice({ ...choice, ...fields })} />
    </Dialog>
  );
}

export function HoleDialog() {
  const question = useHoleQuestion((state) => state.question);
  return question ? <Question {...question} /> : null;
}
