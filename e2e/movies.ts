// Decodes what the app recorded, with decoders that share nothing with its encoders.
import { unzipSync } from 'fflate';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';

async function packetCount(bytes) {
  const track = await new Input({ source: new BufferSource(bytes), formats: ALL_FORMATS }).getPrimaryVideoTrack();
  return (await track.computePacketStats()).packetCount;
}

/** The size, the length in seconds, and each frame as 64 × 36 RGBA pixels, of a movie, a zip of PNGs or one PNG. */
export async function decoded(page, { name, bytes }) {
  const kind = name.split('.').at(-1);
  const entries = kind === 'zip' ? unzipSync(bytes) : { [name]: bytes };
  const count = kind === 'mp4' || kind === 'webm' ? await packetCount(bytes) : 0;
  const encoded = Object.values(entries).map((file) => Buffer.from(file).toString('base64'));
  const movie = await page.evaluate(
    async ({ kind, encoded, count }) => {
      const files = encoded.map((text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
      const context = new OffscreenCanvas(64, 36).getContext('2d', { willReadFrequently: true });
      const found = { width: 0, height: 0, duration: 0, frames: [] };
      context.imageSmoothingQuality = 'high';
      function keep(image, width, height) {
        context.clearRect(0, 0, 64, 36);
        context.drawImage(image, 0, 0, 64, 36);
        Object.assign(found, { width, height }).frames.push([...context.getImageData(0, 0, 64, 36).data]);
      }
      if (count > 0) {
        const video = document.createElement('video');
        const next = (event) =>
          new Promise((resolve, reject) => Object.assign(video, { [`on${event}`]: resolve, onerror: reject }));
        video.src = URL.createObjectURL(new Blob(files));
        await next('loadeddata');
        found.duration = video.duration;
        for (let frame = 0; frame < count; frame++) {
          const shown = new Promise((resolve) => {
            const check = (_, { mediaTime }) =>
              Math.round((mediaTime * count) / video.duration) === frame
                ? resolve()
                : video.requestVideoFrameCallback(check);
            video.requestVideoFrameCallback(check);
          });
          video.currentTime = ((frame + 0.5) * video.duration) / count;
          await Promise.all([next('seeked'), shown]);
          keep(video, video.videoWidth, video.videoHeight);
        }
        return found;
      }
      for (const data of files) {
        const decoder = new ImageDecoder({ data, type: kind === 'gif' ? 'image/gif' : 'image/png' });
        await Promise.all([decoder.tracks.ready, decoder.completed]);
        for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
          const { image } = await decoder.decode({ frameIndex });
          found.duration += (image.duration ?? 0) / 1e6;
          keep(image, image.displayWidth, image.displayHeight);
          image.close();
        }
      }
      return found;
    },
    { kind, encoded, count },
  );
  return { ...movie, names: Object.keys(entries) };
}

/** The mean difference between two frames, in levels of 255. */
export const difference = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;
