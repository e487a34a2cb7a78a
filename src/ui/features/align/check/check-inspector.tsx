import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { findingTable } from '../../../../core/features/align/mistakes/finding.ts';
import { csvText } from '../../../../core/formats/csv-writer.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentProject, editSettings } from '../../../../store/document/project.ts';
import { mistakeSearch, useCheck } from '../../../../store/features/align/mistakes.ts';
import { Button, Callout, Hint, IconButton, saveFile, Section, Warnings } from '../../../controls/index.ts';
import { Ranking } from '../ranking.tsx';
import { FindingCard } from './finding-card.tsx';
import { useOpenFindings } from './open-findings.ts';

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
