import { MonitorX } from 'lucide-react';
import { useShallow } from 'zustand/shallow';
import { hasWebGl, Viewport } from '../../scene/view/viewport.tsx';
import { useProject } from '../../store/document/project.ts';
import { goTo } from '../../store/view/navigation.ts';
import { Empty } from '../controls/index.ts';
import { Notices } from '../controls/notices.tsx';
import { FaultBoundary } from './fault-boundary.tsx';
import { workspacesOf } from './open-workspace.ts';
import { ViewTools } from './view-tools.tsx';
import type { Workspace } from './workspace.ts';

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
