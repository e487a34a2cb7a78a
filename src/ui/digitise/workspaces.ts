import type { Workspace } from '../shell/workspace.ts';

export const workspaces: readonly Workspace[] = [
  { id: 'landmarks', step: 'digitise', label: 'Landmarks', Inspector: () => null },
];
