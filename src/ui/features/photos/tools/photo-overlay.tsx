import type { ShownSpecimen } from '../../../../store/features/digitise/shown-specimen.ts';
import { usePhotoTools } from '../../../../store/features/photos/tools.ts';
import { Loupe } from './loupe.tsx';
import { RulerTool } from './ruler.tsx';

export function PhotoOverlay({ shown }: { shown: ShownSpecimen }) {
  const { loupe, ruler } = usePhotoTools();
  if (shown.specimen.surface?.kind !== 'photo') return null;
  return (
    <>
      {ruler && <RulerTool shown={shown} ends={ruler} />}
      {loupe && <Loupe />}
    </>
  );
}
