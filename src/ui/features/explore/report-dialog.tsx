import { FileText } from 'lucide-react';
import { create } from 'zustand';
import { hasSweep, type ReportChoices } from '../../../core/report/gather.ts';
import { reportPage } from '../../../core/report/page.ts';
import { axisPictures } from '../../../scene/features/explore/shape-painter.ts';
import { currentProject } from '../../../store/document/project.ts';
import { runOnce } from '../../../store/engine/tasks.ts';
import { currentReport } from '../../../store/features/explore/report.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { Button, Checkbox, Dialog, Hint, saveFile, Section } from '../../controls/index.ts';

/** What is ticked, while the dialog is open. */
const useChoices = create<ReportChoices | undefined>(() => undefined);
const setChoices = (choices?: ReportChoices) => useChoices.setState(choices, true);

export const offerReport = (): void => setChoices(useChoices.getState() ?? { sweep: hasSwept(), data: isSmall() });
const close = () => setChoices(undefined);

const hasSwept = () => useExplorationView.getState().clock !== undefined || hasSweep(currentProject());

/** About 20 MB of text. */
const MANY_COORDINATES = 1e6;

function isSmall(): boolean {
  const { specimens, template, dims } = currentProject().study;
  return specimens.length * template.landmarks.length * dims < MANY_COORDINATES;
}

async function exportReport(choices: ReportChoices): Promise<void> {
  close();
  const written = await runOnce('Writing the report', async () => {
    const report = await currentReport(choices, (explored) => axisPictures(explored, currentProject()));
    return { name: `${report.title} report.html`, page: reportPage(document, report) };
  });
  if (written) saveFile(written.name, written.page);
}

export function ReportDialog() {
  const choices = useChoices();
  if (!choices) return null;
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" onClick={() => exportReport(choices)}>
        Export
      </Button>
    </>
  );
  return (
    <Dialog title="Export report" onClose={close} actions={actions}>
      <Hint>
        One HTML page with a methods paragraph, the steps and their options, the morphospace, the tests that you have
        run, and the command lines that repeat them.
      </Hint>
      <Checkbox
        label="Include Through time"
        tip="The plots, with the window where it is now"
        value={choices.sweep}
        onChange={(sweep) => setChoices({ ...choices, sweep })}
      />
      <Checkbox
        label="Include the landmarks and attributes"
        tip="The files that the command lines read. Anyone who has the page can then save them."
        value={choices.data}
        onChange={(data) => setChoices({ ...choices, data })}
      />
    </Dialog>
  );
}

export const ReportButton = (props: { tip: string; wide?: boolean }) => (
  <Button {...props} icon={FileText} onClick={offerReport}>
    Export report…
  </Button>
);

export const ReportSection = () => (
  <Section>
    <ReportButton wide tip="Methods, tables, plots and command lines, as one HTML page" />
  </Section>
);
