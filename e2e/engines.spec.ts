// What has gone wrong in one engine alone.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { onPath } from '../testing/browser.mjs';
import { expect, makeStudy, test } from './app.ts';
import { asUser, ENGINES } from './engines/user.ts';

/** A green that the wrong colour matrix shifts by 23 levels or more. */
const GREEN = [0x20, 0xc0, 0x40];

function smallStudy() {
  const { file, meshes } = makeStudy({ specimens: 4, surface: 10, curve: 2, triangles: 500 });
  return [file, ...meshes];
}

/** The top left pixel as a player shows it, which goes by the file's colour tags. */
function cornerColour({ path }) {
  const toRgb = ['-frames:v', '1', '-sws_flags', 'accurate_rnd+full_chroma_int', '-pix_fmt', 'rgb24', '-f', 'rawvideo'];
  return [...execFileSync('ffmpeg', ['-v', 'error', '-i', path, ...toRgb, '-']).subarray(0, 3)];
}

/** A photo of one red, with three landmarks. */
async function redPhoto(red) {
  const [photo, points] = ['png', 'tem'].map((extension) => test.info().outputPath(`${red}.${extension}`));
  await sharp({ create: { width: 60, height: 80, channels: 3, background: { r: red, g: 0, b: 0 } } }).toFile(photo);
  writeFileSync(points, '3\n10\t10\n50\t20\n30\t70\n0\n');
  return [photo, points];
}

for (const engine of ENGINES)
  test.describe(engine, () => {
    test('MP4 and WebM keep their colours', async () => {
      test.skip(onPath(['ffmpeg']).length === 0, 'It needs ffmpeg to decode them.');
      await asUser(engine, async (user) => {
        await user.drop(smallStudy());
        await user.click('tab', /Record$/);
        await user.type('Steps', 2);
        await user.click('tab', 'Movie');
        await user.choose('Background', `#${Buffer.from(GREEN).toString('hex')}`);
        await user.type('Width', 321);
        await user.type('Height', 241);
        for (const format of ['MP4', 'WebM']) {
          await user.click('radio', format);
          const colour = cornerColour(await user.download(`Record ${format}`));
          const shift = Math.max(...colour.map((level, at) => Math.abs(level - GREEN[at])));
          expect.soft(shift, `${format} shows ${colour}`).toBeLessThan(8);
        }
        // Firefox stalls in about one transparent recording of a hundred, for a cause that is not known.
        if (engine === 'firefox') return;
        await user.click('checkbox', 'Transparent');
        const { path } = await user.download('Record WebM');
        const toAlpha = ['-frames:v', '1', '-vf', 'alphaextract', '-pix_fmt', 'gray', '-f', 'rawvideo', '-'];
        const alpha = execFileSync('ffmpeg', ['-v', 'error', '-c:v', 'libvpx-vp9', '-i', path, ...toAlpha]);
        expect(alpha[0], 'the corner').toBeLessThan(8);
        expect(alpha[121 * 322 + 161], 'the middle').toBeGreaterThan(247);
      });
    });

    test('each exported photo is its own', async () => {
      const reds = [40, 80, 120, 160, 200];
      const files = (await Promise.all(reds.map(redPhoto))).flat();
      const { bytes } = await asUser(engine, async (user) => {
        await user.drop(files);
        await user.click('tab', /Align$/);
        await user.click('tab', 'Prepare');
        await user.click('button', 'Add a step');
        await user.click('menuitem', 'Resize');
        return user.download(/^Export 5 photos/);
      });
      const zip = unzipSync(bytes);
      const redOf = async (name) => (await sharp(zip[`${name}.png`]).raw().toBuffer())[0];
      expect(await Promise.all(reds.map(redOf))).toEqual(reds);
    });

    test('a study is explored, and its landmarks outlive a reload even where its scans cannot', async () => {
      await asUser(engine, async (user) => {
        await user.drop(smallStudy());
        if (engine === 'webkit') await user.sees('not 4 scans or photos: .* private window');
        await user.click('tab', /Explore$/);
        await user.sees('on the scan of');
        await user.sees('PC1');
        await user.settled();
        await user.saved();
        await user.visit();
        await user.sees('4 specimens · 4 complete');
        await user.settled();
        expect(/Link 4 files/.test(await user.evaluate(() => document.body.innerText))).toBe(engine === 'webkit');
      });
    });
  });
