import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { findingTable, type Finding, type Repair } from '../../../core/features/align/mistakes/finding.ts';
import { sidesExchanged } from '../../../core/features/align/mistakes/repair.ts';
import { csvText } from '../../../core/formats/csv-writer.ts';
import { landmarkCount } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import { sameSource } from '../../../core/model/sameness.ts';
import { linesOf } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { Framing, Labels, Landmarks, Lines } from '../../../scene/objects/components.tsx';
import { DisplacementArrows } from '../../../scene/objects/differences.tsx';
import { landmarkRadius } from '../../../scene/objects/landmark-style.ts';
import { useTool, type Pointer, type Tool } from '../../../scene/view/pointer-input.ts';
import { currentProject, editSettings, useSettings, useStudy } from '../../../store/document/project.ts';
import {
  acceptanceOf,
  acceptFinding,
  applyRepair,
  mistakeSearch,
  useCheck,
} from '../../../store/features/align/mistakes.ts';
import { goToLandmarks } from '../../../store/view/navigation.ts';
import { showSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { Button, Callout, Hint, IconButton, Row, saveFile, Section, Warnings } from '../../controls/index.ts';
import { Ranking } from './ranking.tsx';
import { COLOURS, looksOf, nearestLandmark, ViewKey } from './view-parts.tsx';

/** The findings that the user has not accepted, those of the oddest specimens first. */
function useOpenFindings() {
  const { report, specimens } = useCheck();
  const study = useStudy();
  const { accepted } = useSettings('alignment');
  return useMemo(() => {
    if (!report) return [];
    const open = report.findings.filter((finding) => {
      const acceptance = acceptanceOf(specimens[finding.specimen].name, finding, study);
      return !accepted.some((each) => sameSource(each, acceptance));
    });
    return open.sort((a, b) => report.distanceToMean[b.specimen] - report.distanceToMean[a.specimen]);
  }, [report, specimens, study, accepted]);
}

type Words = [label: string, tip: string];

const SWAP_SIDES: Words = [
  'Swap sides',
  'For when the scan is right and the labels are wrong: swaps every left-right pair.',
];

function wordsFor({ kind }: Finding, repair: Repair): Words {
  switch (repair.action) {
    case 'relabel':
      return [
        kind === 'swapped' ? 'Swap back' : kind === 'reversed' ? 'Reverse' : 'Reorder',
        'Renumbers the points and moves none.',
      ];
    case 'mirror':
      return ['Mirror', 'Reflects the landmarks, and a copy of the scan or photo that they lie on.'];
    case 'rescale':
      return [
        repair.factor > 1 ? `Multiply by ${repair.factor}` : `Divide by ${Number((1 / repair.factor).toPrecision(6))}`,
        'Rescales the landmarks, and a copy of the scan that they lie on.',
      ];
    case 'move':
      return [
        'Estimate',
        'Moves it to where its neighbours expect it, flagged as estimated. Placing it again is better.',
      ];
    case 'exclude':
      return ['Exclude', 'Leaves this specimen out of analyses.'];
  }
}

function FindingCard({ finding }: { finding: Finding }) {
  const { specimens, current } = useCheck();
  const { pairs } = useStudy().template;
  const specimen = specimens[finding.specimen];
  const { name } = specimen;
  const repairButton = ([label, tip]: Words, repair: Finding) => (
    <Button disabled={!current} tip={`${tip} Can be undone.`} onClick={() => applyRepair(specimen, repair)}>
      {label}
    </Button>
  );
  return (
    <article className="finding" aria-label={name} aria-current={useCurrentSpecimen()?.name === name}>
      <button type="button" onClick={() => showSpecimen(name)}>
        <strong>{name}</strong>
        {finding.message}
      </button>
      {finding.kind === 'mirrored' && pairs.length === 0 && (
        <Hint>If only the labels are wrong, give the template its left-right pairs, and swap sides instead.</Hint>
      )}
      <Row>
        {finding.repair && repairButton(wordsFor(finding, finding.repair), finding)}
        {finding.kind === 'mirrored' && pairs.length > 0 && repairButton(SWAP_SIDES, sidesExchanged(finding, pairs))}
        <Button variant="quiet" tip="Opens it in Digitise." onClick={() => goToLandmarks(name, finding.landmarks)}>
          Go to
        </Button>
        <Button
          variant="quiet"
          tip="It is right as it is: hides this finding."
          onClick={() => acceptFinding(name, finding)}
        >
          Accept
        </Button>
      </Row>
    </article>
  );
}

const PAGE = 5;

export function CheckInspector() {
  const { report, refusal, specimens, current } = useCheck();
  const findings = useOpenFindings();
  const [shown, setShown] = useState(PAGE);

  const names = useMemo(() => specimens.map(({ name }) => name), [specimens]);
  const accepted = (report?.findings.length ?? 0) - findings.length;
  const save = () => report && saveFile(`${currentProject().name} check.csv`, csvText(findingTable(report, names)));
  return (
    <>
      <Section
        title="Likely mistakes"
        actions={
          report &&
          current && <IconButton icon={Download} label="Save the ranking and the findings as CSV" onClick={save} />
        }
      >
        {refusal && (
          <Button wide tip="Holds each specimen against the others." onClick={() => mistakeSearch.start()}>
            Look for mistakes
          </Button>
        )}
        {refusal && <Callout>{refusal}</Callout>}
        {report && current && findings.length === 0 && (
          <Hint>
            None found in {counted(specimens.length, 'specimen')}: no landmarks swapped, misordered or astray, no curve
            reversed, and no specimen mirrored, duplicated or in another unit.
          </Hint>
        )}
        {findings.slice(0, shown).map((finding) => (
          <FindingCard key={`${finding.specimen} ${finding.kind} ${finding.landmarks[0]}`} finding={finding} />
        ))}
        {findings.length > shown && (
          <Button variant="quiet" onClick={() => setShown(shown + 10 * PAGE)}>
            Show more ({findings.length - shown} left)
          </Button>
        )}
        {accepted > 0 && (
          <Button variant="quiet" onClick={() => editSettings('reopen the findings', 'alignment', { accepted: [] })}>
            Reopen {counted(accepted, 'accepted finding')}
          </Button>
        )}
        <Warnings warnings={report?.warnings} most={PAGE} />
      </Section>
      {report && (
        <Section title="Distance to the mean" grow>
          <Ranking
            label="Distance to the mean"
            names={names}
            values={report.distanceToMean}
            flagged={new Set(findings.map(({ specimen }) => names[specimen]))}
          />
        </Section>
      )}
    </>
  );
}

const PICK_PIXELS = 10;
const TYPICAL = { colour: COLOURS.reference, size: 0.75 };

/** The specimen on show as the search saw it, and the landmarks that its findings name. */
function useExamined() {
  const { report, specimens } = useCheck();
  const specimen = useCurrentSpecimen();
  const findings = useOpenFindings();
  const at = specimens.findIndex(({ name }) => name === specimen?.name);
  const suspects = useMemo(
    () => new Set(findings.flatMap((finding) => (finding.specimen === at ? finding.landmarks : []))),
    [findings, at],
  );
  return { specimen, typical: report?.typical, fitted: report?.fitted[at], suspects };
}

export function CheckScene() {
  const { specimen, typical, fitted, suspects } = useExamined();
  const { template } = useStudy();
  const lines = useMemo(() => linesOf(template), [template]);
  const bounds = useMemo(() => typical && boundsOf(typical.coordinates, typical.dims), [typical]);
  const looks = useMemo(
    () =>
      specimen &&
      looksOf(specimen, COLOURS.specimen, 0.75).map((look, landmark) =>
        suspects.has(landmark) ? { colour: COLOURS.marked, size: 1.5 } : look,
      ),
    [specimen, suspects],
  );
  const name = specimen?.name;
  const tool = useMemo((): Tool => {
    const landmarkAt = (pointer: Pointer) => fitted && nearestLandmark([fitted], pointer, PICK_PIXELS)?.landmark;
    return {
      hover: (pointer) => (pointer && landmarkAt(pointer) !== undefined ? 'pointer' : undefined),
      click(pointer) {
        const landmark = landmarkAt(pointer);
        if (name !== undefined && landmark !== undefined) goToLandmarks(name, [landmark]);
      },
    };
  }, [fitted, name]);
  useTool(tool);
  if (!typical || !bounds || landmarkCount(typical) !== template.landmarks.length) return null;
  const radius = landmarkRadius(bounds, landmarkCount(typical));
  const named = suspects.size > 0 && landmarkCount(typical) > 30;
  return (
    <>
      <Framing space="check" bounds={bounds} />
      <Lines shape={typical} lines={lines} colour={COLOURS.reference} opacity={0.5} />
      <Landmarks shape={typical} radius={radius} looks={TYPICAL} />
      {fitted && (
        <>
          <Lines shape={fitted} lines={lines} colour={COLOURS.specimen} opacity={0.6} width={1} />
          <DisplacementArrows from={typical} to={fitted} colour={COLOURS.residual} />
          <Landmarks shape={fitted} radius={radius} looks={looks} />
          <Labels
            shape={fitted}
            texts={template.landmarks.map(({ kind }, at) =>
              suspects.has(at) || (!named && kind === 'fixed') ? `${at + 1}` : '',
            )}
          />
        </>
      )}
    </>
  );
}

export function CheckOverlay() {
  const { specimen, typical, fitted, suspects } = useExamined();
  if (!typical) return null;
  return (
    <ViewKey reference="Median shape" specimen={fitted && specimen?.name} marked={suspects.size > 0 && 'In doubt'}>
      <Hint>
        {fitted ? 'Arrows are residuals. Click a landmark to open it in Digitise.' : 'This specimen was not checked.'}
      </Hint>
    </ViewKey>
  );
}
