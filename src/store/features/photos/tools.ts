import { create } from 'zustand';
import { withPhotoScale } from '../../../core/features/photos/prepare/study-photos.ts';
import type { Point } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { editStudy, useProject } from '../../document/project.ts';
import { currentSpecimen, useSelection } from '../../view/selection.ts';
import { photoFileOf } from './photo-set.ts';

interface PhotoTools {
  readonly loupe: boolean;
  /** The ends that have been clicked, in the specimen's coordinates. Absent while the ruler is put away. */
  readonly ruler?: readonly Point[];
  /** The last that was typed, which most often holds for the next photo too. */
  readonly length: number;
}

export const usePhotoTools = create<PhotoTools>(() => ({ loupe: false, length: 10 }));

export const setRuler = (ruler?: readonly Point[]): void => usePhotoTools.setState({ ruler });
export const toggleRuler = (): void => setRuler(usePhotoTools.getState().ruler ? undefined : []);
export const toggleLoupe = (): void => usePhotoTools.setState(({ loupe }) => ({ loupe: !loupe }));

let measured: string | undefined;

/** Ends clicked on one photo, or under one scale, mean nothing on another. */
function followPhoto(): void {
  const specimen = currentSpecimen();
  const now = `${specimen?.surface?.file.id} ${specimen?.scale}`;
  if (now !== measured && usePhotoTools.getState().ruler) setRuler(specimen && photoFileOf(specimen) && []);
  measured = now;
}

useSelection.subscribe(followPhoto);
useProject.subscribe(followPhoto);

/** Sets the units per pixel of the photos that `chosen` picks. */
export function setPhotoScale(chosen: (specimen: Specimen) => boolean, scale: number | undefined, unit?: string): void {
  if (scale !== undefined && !(scale > 0 && scale < Infinity)) throw new DataError('the scale must be above 0.');
  editStudy(scale === undefined ? 'remove the scale' : 'set the scale', (study) => {
    const specimens = study.specimens.map((each) =>
      photoFileOf(each) && chosen(each) ? withPhotoScale(each, scale) : each,
    );
    const hasUnits = specimens.some((each) => each.scale !== undefined || !photoFileOf(each));
    return { ...study, specimens, space: { ...study.space, unit: hasUnits ? (unit ?? study.space.unit) : undefined } };
  });
}
