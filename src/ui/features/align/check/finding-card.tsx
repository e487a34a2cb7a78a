import type { Finding, Repair } from '../../../../core/features/align/mistakes/finding.ts';
import { sidesExchanged } from '../../../../core/features/align/mistakes/repair.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { applyRepair } from '../../../../store/features/align/mistake-repair.ts';
import { acceptFinding, useCheck } from '../../../../store/features/align/mistakes.ts';
import { goToLandmarks } from '../../../../store/view/navigation.ts';
import { showSpecimen, useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Button, Hint, Row } from '../../../controls/index.ts';

function wordsFor({ kind }: Finding, repair: Repair): [label: string, tip: string] {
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

export function FindingCard({ finding }: { finding: Finding }) {
  const { specimens, current } = useCheck();
  const { pairs } = useStudy().template;
  const specimen = specimens[finding.specimen];
  const { name } = specimen;
  const words = finding.repair && wordsFor(finding, finding.repair);
  return (
    <article className="finding" aria-label={name} aria-current={useCurrentSpecimen()?.name === name}>
      <button type="button" className="finding-text" onClick={() => showSpecimen(name)}>
        <strong>{name}</strong>
        {finding.message}
      </button>
      {finding.kind === 'mirrored' && pairs.length === 0 && (
        <Hint>If only the labels are wrong, give the template its left-right pairs, and swap sides instead.</Hint>
      )}
      <Row>
        {words && (
          <Button disabled={!current} tip={`${words[1]} Can be undone.`} onClick={() => applyRepair(specimen, finding)}>
            {words[0]}
          </Button>
        )}
        {finding.kind === 'mirrored' && pairs.length > 0 && (
          <Button
            disabled={!current}
            tip="For when the scan is right and the labels are wrong: swaps every left-right pair. Can be undone."
            onClick={() => applyRepair(specimen, sidesExchanged(finding, pairs))}
          >
            Swap sides
          </Button>
        )}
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
