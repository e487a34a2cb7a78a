import { counted } from '../../../../core/model/wording.ts';
import { useProject } from '../../../../store/document/project.ts';
import {
  addVisitors,
  editExploration,
  useExploration,
  useExtras,
} from '../../../../store/features/explore/explored.ts';
import { Button, Callout, Checkbox, Hint, pickFiles, Row, Section, Warnings } from '../../../controls/index.ts';

/** Specimens that are placed in the space without changing it. */
export function VisitorsSection() {
  const { visitors, showExcluded } = useExploration('morphospace');
  const anyExcluded = useProject(({ project }) => project.study.specimens.some(({ excluded }) => excluded));
  const { projected, errors } = useExtras();
  return (
    <Section title="New specimens">
      <Row>
        <Button
          tip="Place the specimens of other landmark files in this space, without changing it"
          onClick={async () => addVisitors(await pickFiles())}
        >
          Project from files…
        </Button>
        {visitors.length > 0 && (
          <Button onClick={() => editExploration('remove the projected specimens', 'morphospace', { visitors: [] })}>
            Remove them
          </Button>
        )}
      </Row>
      {anyExcluded && (
        <Checkbox
          label="Project the excluded specimens"
          tip="Place them in the space, without letting them shape it"
          value={showExcluded}
          onChange={(value) =>
            editExploration('project the excluded specimens', 'morphospace', { showExcluded: value })
          }
        />
      )}
      {projected && (
        <Hint>
          {counted(projected.scores.length, 'specimen')} projected, as diamonds. Their scores are under Scores.
        </Hint>
      )}
      <Warnings warnings={projected?.warnings} />
      {errors.projected && <Callout tone="error">{errors.projected}</Callout>}
    </Section>
  );
}
