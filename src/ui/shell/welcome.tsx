import { FileUp, FolderOpen, Sparkles } from 'lucide-react';
import { openFiles } from '../../store/features/files/open-files.ts';
import { openSample } from '../../store/features/files/sample.ts';
import { useAutosave } from '../../store/features/project/autosave/status.ts';
import { Button, Callout, Hint, pickFiles, Row } from '../controls/index.ts';
import { areas } from './areas.ts';
import { NO_WEBGL, WEBGL } from './workspace-panels.tsx';

export function Welcome() {
  const starting = useAutosave(({ state }) => state === 'starting');
  if (starting) return <main className="welcome" aria-busy />;
  return (
    <main className="welcome">
      <div>
        <div className="drop-zone">
          <img src="./icon.svg" alt="" width={52} height={52} />
          <h2>Drop scans, photos and landmark files here</h2>
          <p>
            PLY, OBJ, STL or GLB meshes; JPEG, PNG or TIFF photos; DTA, TPS, NTS, FCSV, CSV and other landmark files; a
            folder, a zip or a saved project.
          </p>
          <Row>
            <Button variant="primary" icon={FileUp} onClick={async () => openFiles(await pickFiles())}>
              Open files
            </Button>
            <Button icon={FolderOpen} onClick={async () => openFiles(await pickFiles({ folder: true }))}>
              Open a folder
            </Button>
            <Button icon={Sparkles} tip="A small synthetic study, to try every step" onClick={openSample}>
              Open a sample
            </Button>
          </Row>
          <Hint>Nothing is uploaded: everything runs in this tab.</Hint>
        </div>
        {!WEBGL && <Callout tone="warning">{NO_WEBGL}</Callout>}
        {areas.map(({ Welcome: Extra }, at) => Extra && <Extra key={at} />)}
      </div>
    </main>
  );
}
