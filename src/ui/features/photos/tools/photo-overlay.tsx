import type { Desk } from '../../../../store/features/digitise/desk.ts';
import { usePhotoTools } from '../../../../store/features/photos/tools.ts';
import { Loupe } from './loupe.tsx';
import { RulerTool } from './ruler.tsx';

export function PhotoOverlay({ desk }: { desk: Desk }) {
  const { loupe, ruler } = usePhotoTools();
  if (desk.specimen.surface?.kind !== 'photo') return null;
  return (
    <>
      {ruler && <RulerTool desk={desk} ends={ruler} />}
      {loupe && <Loupe />}
    </>
  );
}
