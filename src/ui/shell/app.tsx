import { Tooltip } from 'radix-ui';
import { useEffect, useLayoutEffect } from 'react';
import { useProject } from '../../store/document/project.ts';
import { useTheme } from '../../store/view/preferences.ts';
import { Notices } from '../controls/notices.tsx';
import { areas } from './areas.ts';
import { FaultBoundary } from './fault-boundary.tsx';
import { Help } from './help.tsx';
import { useOpenWorkspace } from './open-workspace.ts';
import { listenToKeys } from './shortcuts.ts';
import { SpecimenList } from './specimen-list.tsx';
import { TaskBar } from './task-bar.tsx';
import { TopBar } from './top-bar.tsx';
import { Welcome } from './welcome.tsx';
import { Centre, InspectorPanel } from './workspace-panels.tsx';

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
