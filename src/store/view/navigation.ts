import { create } from 'zustand';
import { onProjectReplaced } from '../document/project.ts';
import { selectLandmarkIndices, showSpecimen } from './selection.ts';

export type Step = 'digitise' | 'align' | 'explore' | 'record';

interface Navigation {
  readonly step: Step;
  /** The workspace last used in each step. */
  readonly workspaces: Partial<Record<Step, string>>;
  /** A landmark that the digitiser should turn to; it clears this once it has. */
  readonly sought?: number;
}

export const useNavigation = create<Navigation>(() => ({ step: 'digitise', workspaces: {} }));

export function goTo(step: Step, workspace?: string): void {
  const { workspaces } = useNavigation.getState();
  useNavigation.setState({ step, workspaces: workspace ? { ...workspaces, [step]: workspace } : workspaces });
}

/** Opens a specimen in the digitiser, with these landmarks selected and the first of them in view. */
export function goToLandmarks(specimen: string, landmarks: readonly number[] = []): void {
  showSpecimen(specimen);
  selectLandmarkIndices(landmarks);
  goTo('digitise', 'landmarks');
  useNavigation.setState({ sought: landmarks.at(0) });
}

onProjectReplaced(() => useNavigation.setState({ step: 'digitise', workspaces: {}, sought: undefined }));
