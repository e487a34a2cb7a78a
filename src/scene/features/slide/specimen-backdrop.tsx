import type { Desk } from '../../../store/features/digitise/desk.ts';
import { SurfaceMesh } from '../../objects/components.tsx';
import { useSpecimenCamera } from '../digitise/camera.ts';
import { Picture } from '../digitise/scene.tsx';

/** The specimen's mesh or photo, under the same camera as in the digitiser. */
export function SpecimenBackdrop({ desk }: { desk: Desk }) {
  useSpecimenCamera(desk);
  const { loaded } = desk;
  if (!loaded) return null;
  return loaded.kind === 'mesh' ? <SurfaceMesh source={loaded} /> : <Picture photo={loaded.photo} desk={desk} />;
}
