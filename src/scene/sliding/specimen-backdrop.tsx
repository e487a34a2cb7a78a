import type { Desk } from '../../store/digitiser/desk.ts';
import { useSpecimenCamera } from '../digitiser/camera.ts';
import { Picture } from '../digitiser/scene.tsx';
import { SurfaceMesh } from '../objects.tsx';

/** The specimen's mesh or photo, under the same camera as in the digitiser. */
export function SpecimenBackdrop({ desk }: { desk: Desk }) {
  useSpecimenCamera(desk);
  const { loaded } = desk;
  if (!loaded) return null;
  return loaded.kind === 'mesh' ? <SurfaceMesh source={loaded} /> : <Picture photo={loaded.photo} desk={desk} />;
}
