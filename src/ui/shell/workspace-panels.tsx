import { MonitorX, TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { hasWebGl, Viewport } from '../../scene/view/viewport.tsx';
import { useProject } from '../../store/document/project.ts';
import { messageOf } from '../../store/engine/notices.ts';
import { goTo } from '../../store/view/navigation.ts';
import { Button, Empty } from '../controls/index.ts';
import { Notices } from '../controls/notices.tsx';
import { workspacesOf } from './areas.ts';
import { ViewTools } from './view-tools.tsx';
import type { Workspace } from './workspace.ts';

/** Keeps a fault in one panel from taking the app, and with it the menus that save the study. */
export class FaultBoundary extends Component<{ children: ReactNode; resetKey?: unknown }, { message?: string }> {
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

export const NO_WEBGL =
  'This browser gives no WebGL 2, so scans and landmarks cannot be drawn. Turn on hardware acceleration in its settings, or use another browser. Opening, aligning, statistics and export still work.';

export const WEBGL = hasWebGl();

/** The view stays mounted between workspaces, so that its WebGL context lasts. */
export function Centre({ workspace }: { workspace: Workspace }) {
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
              <div className="overlay">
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

export function InspectorPanel({ workspace }: { workspace: Workspace }) {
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
