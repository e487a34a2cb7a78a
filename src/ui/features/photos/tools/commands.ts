import { findFaces, hasOpenLandmarks } from '../../../../store/features/photos/find-faces.ts';
import { photoFileOf } from '../../../../store/features/photos/photo-set.ts';
import { setRuler, toggleLoupe, toggleRuler, usePhotoTools } from '../../../../store/features/photos/tools.ts';
import { currentSpecimen } from '../../../../store/view/selection.ts';
import type { Command } from '../../../shell/workspace.ts';

const shownPhotos = () => [currentSpecimen() ?? []].flat().filter(photoFileOf);
const onPhoto = () => shownPhotos().length > 0;

export const photoCommands: readonly Command[] = [
  {
    label: 'Put the ruler away',
    keys: ['Escape'],
    enabled: () => usePhotoTools.getState().ruler !== undefined,
    run: () => setRuler(),
  },
  {
    label: 'Loupe on a photo',
    keys: ['z'],
    enabled: onPhoto,
    checked: () => usePhotoTools.getState().loupe,
    run: toggleLoupe,
  },
  { label: 'Set a photo’s scale from a ruler', keys: ['r'], enabled: onPhoto, run: toggleRuler },
  {
    label: 'Find face',
    keys: ['Shift+f'],
    enabled: () => shownPhotos().some(hasOpenLandmarks),
    run: () => findFaces(shownPhotos()),
  },
];
