import * as files from '../files/workspaces.ts';
import * as align from '../align/workspaces.ts';
import * as digitise from '../digitise/workspaces.ts';
import * as explore from '../explore/workspaces.ts';
import * as record from '../record/workspaces.ts';
import * as project from '../project/workspaces.ts';
import * as sliding from '../sliding/workspaces.ts';
import * as statistics from '../statistics/workspaces.ts';
import * as template from '../template/workspaces.ts';
import * as photos from '../photos/workspaces.ts';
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
