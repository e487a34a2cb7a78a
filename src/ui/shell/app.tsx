import { FileUp, FolderOpen, MonitorX, Sparkles, TriangleAlert } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { Component, useEffect, useLayoutEffect, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { hasWebGl, Viewport } from '../../scene/view/viewport.tsx';
import { useProject } from '../../store/document/project.ts';
import { messageOf } from '../../store/engine/notices.ts';
import { useTasks } from '../../store/engine/tasks.ts';
import { openFiles, openSample } from '../../store/features/files/open-files.ts';
import { useAutosave } from '../../store/features/project/autosave/status.ts';
import { goTo } from '../../store/view/navigation.ts';
import { useTheme } from '../../store/view/preferences.ts';
import { Notices, OpenedDialog } from '../controls/dialog.tsx';
import { Button, Callout, Empty, Hint, pickFiles, Row } from '../controls/index.ts';
import { areas, useOpenWorkspace, workspacesOf } from './areas.ts';
import { listenToKeys } from './shortcuts.ts';
import { SpecimenList } from './specimen-list.tsx';
import { TopBar } from './top-bar.tsx';
import { ViewTools } from './view-tools.tsx';
import type { Workspace } from './workspace.ts';

/** Keeps a fault in one panel from taking the app, and with it the menus that save the study. */
class FaultBoundary extends Component<{ children: ReactNode; resetKey?: unknown }, { message?: string }> {
  override state: { message?: string } = {};
  #stop?: () => void;

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  readonly #retry = () => this.state.message !== undefined && this.setState({ message: undefined });

  override componentDidMount() {
    this.#stop = useProject.subscribe(this.#retry);
  }

  override componentDidUpdate({ resetKey }: this['props']) {
    if (resetKey !== this.props.resetKey) this.#retry();
  }

  override componentWillUnmount() {
    this.#stop?.();
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Empty icon={TriangleAlert} title="This panel could not be shown">
        <p role="alert">{this.state.message}</p>
        <p>Your study is intact.</p>
        <Button onClick={this.#retry}>Try again</Button>
      </Empty>
    );
  }
}

const NO_WEBGL =
  'This browser gives no WebGL 2, so scans and landmarks cannot be drawn. Turn on hardware acceleration in its settings, or use another browser. Opening, aligning, statistics and export still work.';

const WEBGL = hasWebGl();

/** The view stays mounted between workspaces, so that its WebGL context lasts. */
function Centre({ workspace }: { workspace: Workspace }) {
  const { id, Scene, Overlay, Stage, Bar } = workspace;
  return (
    <main className="centre">
      <div className="stages">
        {Stage && (
          <div className="stage" key={id}>
            <FaultBoundary>
              <Stage />
            </FaultBoundary>
          </div>
        )}
        <div className="view" hidden={!Scene}>
          {WEBGL ? (
            <FaultBoundary resetKey={id}>
              <Viewport>{Scene && <Scene />}</Viewport>
              <div className="cover overlay">
                <ViewTools />
                {Overlay && <Overlay />}
              </div>
            </FaultBoundary>
          ) : (
            <Empty icon={MonitorX} title="No WebGL">
              <p>{NO_WEBGL}</p>
            </Empty>
          )}
        </div>
      </div>
      {Bar && (
        <div className="bar" key={id}>
          <FaultBoundary>
            <Bar />
          </FaultBoundary>
        </div>
      )}
    </main>
  );
}

function InspectorPanel({ workspace }: { workspace: Workspace }) {
  const { id, step, Inspector } = workspace;
  const offered = useProject(useShallow(({ project }) => workspacesOf(step, project.study)));
  return (
    <aside className="inspector" aria-label="Inspector">
      {offered.length > 1 && (
        <nav role="tablist" aria-label="Workspaces">
          {offered.map((each) => (
            <button
              key={each.id}
              type="button"
              role="tab"
              aria-selected={each.id === id}
              onClick={() => goTo(step, each.id)}
            >
              {each.label}
            </button>
          ))}
        </nav>
      )}
      <div className="sections" key={id}>
        <FaultBoundary>
          <Inspector />
        </FaultBoundary>
      </div>
      <Notices />
    </aside>
  );
}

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
      {[OpenedDialog, ...areas.flatMap((area) => area.Dialogs ?? [])].map((Dialogs, at) => (
        <FaultBoundary key={at}>
          <Dialogs />
        </FaultBoundary>
      ))}
    </Tooltip.Provider>
  );
}
