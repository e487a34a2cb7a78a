import { FileText } from 'lucide-react';
import { param } from '../../../core/params/param.ts';
import { hasSweep, type ReportChoices } from '../../../core/report/gather.ts';
import { reportPage } from '../../../core/report/page.ts';
import { axisPictures } from '../../../scene/features/explore/shape-painter.ts';
import { currentProject } from '../../../store/document/project.ts';
import { runOnce } from '../../../store/engine/tasks.ts';
import { currentReport } from '../../../store/features/explore/report.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import {
  Button,
  closeDialog,
  Dialog,
  Hint,
  ParamFields,
  saveFile,
  Section,
  showDialog,
  useLocalForm,
} from '../../controls/index.ts';

const params = {
  sweep: param.switch(false, { label: 'Include Through time', help: 'The plots, with the window where it is now' }),
  data: param.switch(true, {
    label: 'Include the landmarks and attributes',
    help: 'The files that the command lines read. Anyone who has the page can then save them.',
  }),
};

export const offerReport = (): void => showDialog(<ReportDialog />);

const hasSwept = () => useExplorationView.getState().clock !== undefined || hasSweep(currentProject());

/** About 20 MB of text. */
const MANY_COORDINATES = 1e6;

function isSmall(): boolean {
  const { specimens, template, dims } = currentProject().study;
  return specimens.length * template.landmarks.length * dims < MANY_COORDINATES;
}

async function exportReport(choices: ReportChoices): Promise<void> {
  closeDialog();
  const written = await runOnce('Writing the report', async () => {
    const report = await currentReport(choices, (explored) => axisPictures(explored, currentProject()));
    return { name: `${report.title} report.html`, page: reportPage(document, report) };
  });
  if (written) saveFile(written.name, written.page);
}

function ReportDialog() {
  const form = useLocalForm(params, () => ({ sweep: hasSwept(), data: isSmall() }));
  return (
    <Dialog title="Export report" confirm={{ label: 'Export', run: () => exportReport(form.values) }}>
      <Hint>
        One HTML page with a methods paragraph, the steps and their options, the morphospace, the tests that you have
        run, and the command lines that repeat them.
      </Hint>
      <ParamFields {...form} />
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
