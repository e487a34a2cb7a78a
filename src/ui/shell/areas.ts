import * as align from '../features/align/workspaces.ts';
import * as template from '../features/digitise/template/workspaces.ts';
import * as digitise from '../features/digitise/workspaces.ts';
import * as explore from '../features/explore/workspaces.ts';
import * as files from '../features/files/workspaces.ts';
import * as photos from '../features/photos/workspaces.ts';
import * as project from '../features/project/workspaces.ts';
import * as record from '../features/record/workspaces.ts';
import * as sliding from '../features/slide/workspaces.ts';
import * as statistics from '../features/statistics/workspaces.ts';
import * as shell from './commands.ts';
import type { Area } from './workspace.ts';

/** Within a step, workspaces come in the order of their areas. */
export const areas: readonly Area[] = [
  shell, // First, so that its commands head the menus.
  files,
  project,
  digitise,
  template,
  align,
  sliding,
  explore,
  statistics,
  record,
  photos,
];
