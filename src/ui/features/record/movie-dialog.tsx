import { Clapperboard } from 'lucide-react';
import { useCallback, useEffect, useRef, useState } from 'react';
import { planMovie } from '../../../core/features/record/movie-plan.ts';
import { LARGEST_MOVIE_SIDE, outputParams, SMALLEST_SIDE } from '../../../core/features/record/params.ts';
import type { MovieOutput } from '../../../core/features/record/settings.ts';
import { movieFile, warpMovieFile } from '../../../scene/features/record/made-files.ts';
import { drawFrame, type FrameSource } from '../../../scene/features/record/movie.ts';
import { currentRecording } from '../../../store/features/record/recording.ts';
import { closeDialog, Dialog, ParamFields, saveMade, showDialog, Slider, useLocalForm } from '../../controls/index.ts';
import { BACKDROP, OutputFields } from './output-fields.tsx';
import { Preview, previewsDrawn } from './preview.tsx';

export const saveWarpMovie = (): Promise<void> => saveMade(warpMovieFile());

/** What was chosen last time. It is kept apart from the project's own movie. */
let chosen: MovieOutput | undefined;

/** Asks for a format and a size, then records the source and saves the file. */
export const offerMovie = (source: FrameSource): void => showDialog(<MovieDialog source={source} />);

function firstOutput({ aspect }: FrameSource): MovieOutput {
  const output = { ...(chosen ?? currentRecording().output), duration: undefined, startTime: 0, caption: '' };
  if (!aspect) return output;
  const width = Math.min(LARGEST_MOVIE_SIDE, Math.max(SMALLEST_SIDE, 2 * Math.round((output.height * aspect) / 2)));
  return { ...output, width };
}

function MovieDialog({ source }: { source: FrameSource }) {
  const form = useLocalForm(outputParams, () => firstOutput(source));
  const output = form.values;
  const [share, setShare] = useState(0);
  const frames = source.frameCount(output.frameRate);
  const frame = Math.round(share * (frames - 1));
  const paint = useCallback(
    (context: OffscreenCanvasRenderingContext2D) => drawFrame(context, source, output, frame),
    [source, output, frame],
  );
  // Once the recording has the source, that frees it.
  const isRecorded = useRef(false);
  useEffect(() => () => void previewsDrawn().then(() => isRecorded.current || source.close?.()), [source]);

  async function record() {
    // Throws while the dialog is still open, if the settings make no movie.
    planMovie(output, frames);
    chosen = output;
    isRecorded.current = true;
    closeDialog();
    await previewsDrawn();
    await saveMade(movieFile(source, output));
  }
  return (
    <Dialog title="Record a movie" wide confirm={{ label: 'Record', icon: Clapperboard, run: record }}>
      <div className="movie-dialog">
        <div className="stack">
          <Preview label="Preview" size={output} longest={800} paint={paint} />
          <Slider label="Frame" min={0} max={1} value={share} format={() => `${frame}`} onChange={setShare} />
        </div>
        <div className="stack">
          <OutputFields {...form} sourceFrames={frames} />
          <ParamFields {...form} only={BACKDROP} />
        </div>
      </div>
    </Dialog>
  );
}
