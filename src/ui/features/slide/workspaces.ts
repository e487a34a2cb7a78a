import { hasSemilandmarks } from '../../../core/features/slide/source.ts';
import { PatchScene, SlidingScene } from '../../../scene/features/slide/scenes.tsx';
import { slideStudy } from '../../../store/features/slide/slid.ts';
import { useSlideView } from '../../../store/features/slide/slide-view.ts';
import type { Workspace } from '../../shell/workspace.ts';
import { SlidingInspector } from './inspector.tsx';
import { PatchInspector } from './patch-inspector.tsx';
import { flipBeforeAndAfter, RoundsBar, togglePlaying } from './rounds-bar.tsx';
import './sliding.css';

export const workspaces: Workspace[] = [
  {
    id: 'patch',
    step: 'digitise',
    label: 'Patch',
    when: ({ dims, template }) => dims === 3 && hasSemilandmarks(template),
    Inspector: PatchInspector,
    Scene: PatchScene,
  },
  {
    id: 'slide',
    rank: -1,
    step: 'align',
    label: 'Slide',
    Inspector: SlidingInspector,
    Scene: SlidingScene,
    Bar: RoundsBar,
    commands: [
      { label: 'Slide the semilandmarks', keys: ['Mod+Enter'], run: slideStudy },
      { label: 'Play the rounds', keys: ['Space'], run: togglePlaying },
      { label: 'Before or after sliding', keys: ['b'], run: flipBeforeAndAfter },
      {
        label: 'Show or hide trails',
        keys: ['t'],
        run: () => useSlideView.setState(({ trails }) => ({ trails: !trails })),
      },
    ],
  },
];
