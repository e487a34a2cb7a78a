import { ChartScatter } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useAlignmentSource } from '../../store/alignment.ts';
import { ensureSample, useSample } from '../../store/exploration-sample.ts';
import { retryExploring } from '../../store/exploration.ts';
import { goTo } from '../../store/navigation.ts';
import { Button, Empty, Row } from '../controls/index.ts';

/** Stands in for a result that is not there yet, aligns the study for it, and says why if that fails. */
export function Gate({ error }: { readonly error?: string }) {
  const source = useAlignmentSource();
  const isAligned = useSample() !== undefined;
  const tooFew = source.specimens.length < 2;
  const [failed, setFailed] = useState<unknown>();
  const hasFailed = failed === source && !isAligned;
  useEffect(() => {
    if (!isAligned && !tooFew && !hasFailed) void ensureSample().then((sample) => sample ?? setFailed(source));
  }, [source, isAligned, tooFew, hasFailed]);
  const reason = tooFew ? 'Exploring needs at least two specimens.' : hasFailed ? 'The study is not aligned.' : error;
  function retry() {
    setFailed(undefined);
    retryExploring();
  }
  if (!reason) return <Empty icon={ChartScatter} title={isAligned ? 'Working…' : 'Aligning…'} />;
  return (
    <Empty icon={ChartScatter} title="Nothing to show yet">
      <p role="alert">{reason}</p>
      {!tooFew && (
        <Row>
          <Button onClick={retry}>Try again</Button>
          {hasFailed && <Button onClick={() => goTo('align')}>Go to Align</Button>}
        </Row>
      )}
    </Empty>
  );
}
