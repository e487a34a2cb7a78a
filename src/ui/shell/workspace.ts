import { ChartScatter, Clapperboard, Crosshair, Layers } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Study } from '../../core/model/study.ts';
import type { Step } from '../../store/view/navigation.ts';

export const STEPS = [
  { step: 'digitise', label: 'Digitise', icon: Crosshair, tip: 'Place and move landmarks' },
  { step: 'align', label: 'Align', icon: Layers, tip: 'Superimpose, slide and find mistakes' },
  { step: 'explore', label: 'Explore', icon: ChartScatter, tip: 'Walk the morphospace and test it' },
  { step: 'record', label: 'Record', icon: Clapperboard, tip: 'Make movies and figures' },
] as const;

/** One row of the table that feeds the menus, the shortcuts and the help. */
export interface Command {
  readonly label: string;
  /** In a menu, in place of the label, as "Undo move landmark 3". */
  menuLabel?(): string;
  /** As `j`, `Shift+Enter`, `Mod+s` or `Space`; `Mod` is Ctrl or ⌘. The first is the one shown. */
  readonly keys?: readonly string[];
  readonly menu?: 'File' | 'Edit' | 'View' | 'Help';
  /** A menu sorts its groups by name and draws a line between them. File has "1 open", "2 project" and "3 export". */
  readonly group?: string;
  /** Whether a key that is held down repeats it. */
  readonly repeats?: boolean;
  enabled?(): boolean;
  checked?(): boolean;
  /** Gets the shortcut that was pressed, if one was. What it throws is shown to the user. */
  run(keys?: string): unknown;
}

/** One job within a step. A step with several shows them as tabs over the inspector. */
export interface Workspace {
  readonly id: string;
  readonly step: Step;
  readonly label: string;
  /** Among its step's tabs, lower comes first. Default: 0. */
  readonly rank?: number;
  /** Default: for every study. */
  when?(study: Study): boolean;
  /** The right-hand panel: a run of `Section`s. */
  readonly Inspector: ComponentType;
  /** Rendered in the shared 3D view. */
  readonly Scene?: ComponentType;
  /** Over the view. Only `Floating` cards and buttons in it take the pointer. */
  readonly Overlay?: ComponentType;
  /** To the left of the view, or in its place if there is no `Scene`. */
  readonly Stage?: ComponentType;
  /** The strip below the view. */
  readonly Bar?: ComponentType;
  /** Live only while the workspace is open, and ahead of the app's own. */
  readonly commands?: readonly Command[];
}

/** What a folder of `src/ui` adds to the app, as the exports of its `workspaces.ts`. */
export interface Area {
  readonly workspaces?: readonly Workspace[];
  readonly commands?: readonly Command[];
  /** Always mounted, for what the store asks. A dialog that the user opens goes through `showDialog`. */
  readonly Dialogs?: ComponentType;
  /** In the top bar, on the right. */
  readonly Status?: ComponentType;
  /** On the empty app's page, under the drop zone. */
  readonly Welcome?: ComponentType;
}
