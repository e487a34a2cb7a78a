import { ChartScatter } from 'lucide-react';
import { material } from '../../../store/features/align/aligned.ts';
import { goTo } from '../../../store/view/navigation.ts';
import { Button, Empty, Row } from '../../controls/index.ts';

/** Stands in for a result that is not there yet, and says why if it was refused. */
export function Gate({ reason, retry }: { reason?: string; retry(): unknown }) {
  const isAligned = material.useStatus().value !== undefined;
  if (!reason) return <Empty icon={ChartScatter} title={isAligned ? 'Working…' : 'Aligning…'} />;
  return (
    <Empty icon={ChartScatter} title="Nothing to show yet">
      <p role="alert">{reason}</p>
      <Row>
        <Button onClick={retry}>Try again</Button>
        {!isAligned && <Button onClick={() => goTo('align')}>Go to Align</Button>}
      </Row>
    </Empty>
  );
}
