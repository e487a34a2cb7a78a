import { create } from 'zustand';

export interface AutosaveStatus {
  /** `starting` until the last study is back, or known not to exist; `idle` while there is nothing to save. */
  readonly state: 'starting' | 'idle' | 'saving' | 'saved' | 'failed';
  /** The id under which the open study is stored. */
  readonly study?: string;
  /** Whether meshes or photos are still being copied in. */
  readonly copying: boolean;
  /** Studies that the store would not take, the open one or closed ones, and why. */
  readonly failure?: string;
  readonly listOpen: boolean;
}

export const useAutosave = create<AutosaveStatus>(() => ({ state: 'starting', copying: false, listOpen: false }));

export const showAutosaved = (listOpen = true): void => useAutosave.setState({ listOpen });
