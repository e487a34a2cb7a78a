import { FileUp, FolderOpen, Sparkles } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useEffect, useLayoutEffect } from 'react';
import { useProject } from '../../store/document/project.ts';
import { useTasks } from '../../store/engine/tasks.ts';
import { openFiles } from '../../store/features/files/open-files.ts';
import { openSample } from '../../store/features/files/sample.ts';
import { useAutosave } from '../../store/features/project/autosave/status.ts';
import { useTheme } from '../../store/view/preferences.ts';
import { Button, Callout, Hint, pickFiles, Row } from '../controls/index.ts';
import { Notices } from '../controls/notices.tsx';
import { areas, useOpenWorkspace } from './areas.ts';
import { Help } from './help.tsx';
import { listenToKeys } from './shortcuts.ts';
import { SpecimenList } from './specimen-list.tsx';
import { TopBar } from './top-bar.tsx';
import { Centre, FaultBoundary, InspectorPanel, NO_WEBGL, WEBGL } from './workspace-panels.tsx';

function Welcome() {
  const starting = useAutosave(({ state }) => state === 'starting');
  if (starting) return <main className="welcome" aria-busy />;
  return (
    <main className="welcome">
      <div>
        <div className="drop-zone">
          <img src="./icon.svg" alt="" width={52} height={52} />
          <h2>Drop scans, photos and landmark files here</h2>
          <p>
            PLY, OBJ, STL or GLB meshes; JPEG, PNG or TIFF photos; DTA, TPS, NTS, FCSV, CSV and other landmark files; a
            folder, a zip or a saved project.
          </p>
          <Row>
            <Button variant="primary" icon={FileUp} onClick={async () => openFiles(await pickFiles())}>
              Open files
            </Button>
            <Button icon={FolderOpen} onClick={async () => openFiles(await pickFiles({ folder: true }))}>
              Open a folder
            </Button>
            <Button icon={Sparkles} tip="A small synthetic study, to try every step" onClick={openSample}>
              Open a sample
            </Button>
          </Row>
          <Hint>Nothing is uploaded: everything runs in this tab.</Hint>
        </div>
        {!WEBGL && <Callout tone="warning">{NO_WEBGL}</Callout>}
        {areas.map(({ Welcome: Extra }, at) => Extra && <Extra key={at} />)}
      </div>
    </main>
  );
}

const timeLeft = (seconds: number) =>
  seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;

/** Always the same height, so that the view does not jump when work starts. */
function TaskBar() {
  const tasks = useTasks((state) => state.tasks);
  return (
    <footer className="task-bar">
      {tasks.map(({ id, label, done, secondsLeft, cancel }) => (
        <div key={id} className="task">
          <span className="clipped">{label}</span>
          <progress aria-label={label} value={done} />
          {secondsLeft !== undefined && <span className="muted">{timeLeft(secondsLeft)}</span>}
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ))}
      {tasks.length === 0 && <span className="muted clipped">Your files stay on this computer.</span>}
      <span className="spacer" />
      <span className="muted">
        <kbd>?</kbd> keys and mouse
      </span>
    </footer>
  );
}

export function App() {
  const workspace = useOpenWorkspace();
  const dark = useTheme((state) => state.dark);
  const empty = useProject(({ project }) => project.study.specimens.length === 0);
  const name = useProject(({ project }) => project.name);
  useLayoutEffect(() => document.documentElement.setAttribute('data-theme', dark ? 'dark' : 'light'), [dark]);
  useEffect(() => void (document.title = empty ? 'morphoscope' : `${name} – morphoscope`), [empty, name]);
  useEffect(() => {
    const controller = new AbortController();
    listenToKeys(controller.signal);
    return () => controller.abort();
  }, []);
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className="app">
        <TopBar empty={empty} />
        {workspace ? (
          <>
            <SpecimenList />
            <Centre workspace={workspace} />
            <InspectorPanel workspace={workspace} />
          </>
        ) : (
          <div className="start">
            <Welcome />
            <Notices />
          </div>
        )}
        <TaskBar />
      </div>
      <Help />
      {areas.map(
        ({ Dialogs }, at) =>
          Dialogs && (
            <FaultBoundary key={at}>
              <Dialogs />
            </FaultBoundary>
          ),
      )}
    </Tooltip.Provider>
  );
}
