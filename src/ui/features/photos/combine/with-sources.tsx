import type { ComponentType } from 'react';
import type { Explored } from '../../../../core/features/explore/explored.ts';
import { PLAIN_PCA } from '../../../../core/features/explore/params.ts';
import { useProject } from '../../../../store/document/project.ts';
import { exploring } from '../../../../store/features/explore/explored.ts';
import { usePhotoSet, type PhotoSet } from '../../../../store/features/photos/photo-set.ts';

export interface Sources {
  photos: PhotoSet;
  explored?: Explored;
}

function WithComponents({ Panel, photos }: { Panel: ComponentType<Sources>; photos: PhotoSet }) {
  return <Panel photos={photos} explored={exploring.use(PLAIN_PCA).value} />;
}

/** Shows a panel once the photos are measured. The principal components are worked out only when they are wanted. */
export function WithSources({ Panel }: { Panel: ComponentType<Sources> }) {
  const photos = usePhotoSet();
  const wantsComponents = useProject(({ project }) => project.preparation.combination.kind === 'component');
  return photos && (wantsComponents ? <WithComponents Panel={Panel} photos={photos} /> : <Panel photos={photos} />);
}
