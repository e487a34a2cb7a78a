import { useMemo, useState } from 'react';
import type { AlignedSet } from '../../../core/features/align/aligned-set.ts';
import {
  alignedMeshesOf,
  alignedStudy,
  sizeTable,
  type AlignedPart,
} from '../../../core/features/align/aligned-study.ts';
import { alignmentParams, type AlignmentOptions } from '../../../core/features/align/params.ts';
import { takesSlid } from '../../../core/features/slide/source.ts';
import { csvText } from '../../../core/formats/csv-writer.ts';
import { hasHoles, isBlank, missingLandmarks } from '../../../core/model/configuration.ts';
import { estimatedLandmarks } from '../../../core/model/placement.ts';
import { sameSource } from '../../../core/model/sameness.ts';
import { includedSpecimens } from '../../../core/model/study.ts';
import { landmarkKeys } from '../../../core/model/template.ts';
import { capitalised, counted, listedLandmarks, listedNames } from '../../../core/model/wording.ts';
import { neverPlaced } from '../../../core/shape/degeneracy.ts';
import { currentProject, currentStudy, useProject, useSettings, useStudy } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import type { Asking } from '../../../store/engine/question.ts';
import { runOnce } from '../../../store/engine/tasks.ts';
import { aboutHoles, aligned, changeAlignment, type HoleChoice } from '../../../store/features/align/aligned.ts';
import { fillInEstimates, removeEstimates } from '../../../store/features/align/estimates.ts';
import { zipOfMovedMeshes } from '../../../store/features/align/moved-surfaces.ts';
import { slid } from '../../../store/features/slide/slid.ts';
import {
  Button,
  Callout,
  Dialog,
  Facts,
  Hint,
  More,
  PairsField,
  ParamFields,
  Row,
  saveFile,
  Section,
  Select,
  Warnings,
  type MenuItem,
} from '../../controls/index.ts';
import type { Command } from '../../shell/workspace.ts';
import { Ranking } from './ranking.tsx';
import { landmarkItems, SaveMenu } from './save-menu.tsx';

const RARE = ['reflect', 'tangent', 'use', 'leaveOut', 'orientation', 'orientBy'] as const;

function ProcrustesOptions() {
  const settings = useSettings('alignment');
  const { dims, template } = useStudy();
  const [unusual] = useState(RARE.some((key) => !sameSource(settings[key], alignmentParams[key].initial)));
  const paired = template.pairs.length > 0;
  function change(fields: Partial<AlignmentOptions>, label: string) {
    const needsLandmarks = fields.orientation === 'landmarks' && settings.orientBy.length === 0;
    changeAlignment(label, needsLandmarks ? { ...fields, orientBy: landmarkKeys(template).slice(0, dims) } : fields);
  }
  return (
    <>
      <ParamFields params={alignmentParams} values={settings} only={['scale']} onChange={change} />
      <Select
        label="Symmetry"
        tip={paired ? alignmentParams.asymmetry.help : 'Needs left-right pairs: see More.'}
        value={settings.symmetric ? 'symmetric' : settings.asymmetry ? 'measure' : 'ignore'}
        options={[
          { value: 'ignore', label: 'Ignore' },
          { value: 'measure', label: 'Measure asymmetry', disabled: !paired },
          { value: 'symmetric', label: alignmentParams.symmetric.label, disabled: !paired },
        ]}
        onChange={(mode) =>
          change({ asymmetry: mode === 'measure', symmetric: mode === 'symmetric' }, 'change symmetry')
        }
      />
      <More open={unusual}>
        <ParamFields params={alignmentParams} values={settings} only={RARE} onChange={change} />
        <PairsField
          label="Left-right pairs"
          tip="The template's pairs. The Template workspace of Digitise can suggest them."
        />
      </More>
    </>
  );
}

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

function MissingSection() {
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

function Question({ holed: specimens, answer }: Asking<typeof aboutHoles>) {
  const { study, alignment } = currentProject();
  const { missing, nearest, mirror } = alignment;
  const [choice, setChoice] = useState<HoleChoice>({ missing, nearest, mirror });
  const landmarks = new Set(specimens.flatMap((each) => each.landmarks));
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
  const { open } = aboutHoles.use();
  return open && <Question {...open} />;
}

async function saveMeshes(set: AlignedSet): Promise<void> {
  const { meshes, without } = alignedMeshesOf(currentStudy(), set);
  const zip = await runOnce('Saving the aligned meshes', (task) => zipOfMovedMeshes(meshes, task));
  if (!zip) return;
  saveFile(`${currentProject().name} aligned meshes.zip`, zip);
  if (without.length > 0)
    notify({ tone: 'info', text: `No mesh was saved for ${listedNames(without, 3)}, which have none.` });
}

function alignedExports(set: AlignedSet): MenuItem[] {
  const { name, study } = currentProject();
  const items = (label: string, part: AlignedPart) =>
    landmarkItems(label, `${name} ${part}`, () => alignedStudy(study, set, part));
  return [
    ...items(set.options.symmetric ? 'Symmetric component' : 'Aligned landmarks', 'aligned'),
    ...(set.symmetry ? items('Asymmetric component', 'asymmetric') : []),
    ...items('Mean shape', 'mean'),
    { label: 'Centroid sizes and scores (CSV)', run: () => saveFile(`${name} sizes.csv`, csvText(sizeTable(set))) },
    {
      label: 'Aligned meshes (zip)',
      disabled: alignedMeshesOf(study, set).meshes.length === 0,
      run: () => saveMeshes(set),
    },
  ];
}

export const alignCommand: Command = { label: 'Align', keys: ['a'], run: () => aligned.start() };

function SlidNote() {
  const wanted = useProject(({ project }) => takesSlid(project));
  const { value, old } = slid.useStatus();
  if (!wanted)
    return (value ?? old) && <Hint>Takes the semilandmarks as digitised: the slid points are switched off.</Hint>;
  return (
    <Hint>
      {value
        ? 'Takes the slid semilandmarks.'
        : 'The slid points are out of date, so aligning slides them again first.'}
    </Hint>
  );
}

function Scores({ set }: { set: AlignedSet }) {
  const names = useMemo(() => set.inputs.map(({ name }) => name), [set]);
  const scores = new Map([
    ['Distance to mean', set.distanceToMean],
    ['Centroid size', set.centroidSize],
  ]);
  if (set.symmetry)
    scores.set('Asymmetry', set.symmetry.asymmetry).set('Fluctuating asymmetry', set.symmetry.fluctuatingAsymmetry);
  const [chosen, choose] = useState('Asymmetry');
  const label = scores.has(chosen) ? chosen : 'Distance to mean';
  return (
    <Section title="Scores" grow>
      <Select
        label="Rank by"
        tip="Largest first. Click a specimen to see it."
        value={label}
        options={[...scores.keys()]}
        onChange={(name) => choose(name)}
      />
      <Ranking label={label} names={names} values={scores.get(label) ?? []} />
    </Section>
  );
}

export function SuperimposeInspector() {
  const { value: set, old, reason } = aligned.useStatus();
  const shown = set ?? old;
  return (
    <>
      <Section title="Generalised Procrustes">
        <ProcrustesOptions />
        <SlidNote />
        {reason && <Callout tone="error">{reason}</Callout>}
        {old && !reason && <Callout tone="warning">Out of date: the study or the options have changed.</Callout>}
        {set ? (
          <>
            <Hint>
              Aligned {counted(set.aligned.length, 'specimen')} of {counted(set.kept.length, 'landmark')}.
            </Hint>
            <Warnings warnings={set.warnings} />
            <SaveMenu label="Save results" items={() => alignedExports(set)} />
          </>
        ) : (
          <Button
            variant="primary"
            wide
            keys="a"
            tip="Superimposes the included specimens."
            onClick={() => aligned.start()}
          >
            Align
          </Button>
        )}
      </Section>
      <MissingSection />
      {shown && <Scores set={shown} />}
    </>
  );
}
