// Reads and writes each mesh format at one and at ten million triangles: time and memory should grow tenfold.
// --small runs a tenth of those sizes.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import { hasFlag, loadSource, program, report, scratchPath, seconds, sideBySide } from './harness.mjs';

const { memorySource, meshFormats, readMesh, writeMesh } = await loadSource(
  'src/core/formats/meshes/index.ts',
  'src/core/formats/byte-source.ts',
);

/** A rippled square sheet, with coordinates that need all their digits. */
function sheet(triangleCount) {
  const side = Math.round(Math.sqrt(triangleCount / 2)) + 1;
  const [positions, triangles] = [new Float32Array(3 * side * side), new Uint32Array(6 * (side - 1) ** 2)];
  for (let row = 0, filled = 0; row < side; row++)
    for (let column = 0; column < side; column++) {
      const at = row * side + column;
      positions.set([column / 7 + Math.sin(row) / 50, row / 7 + Math.sin(column) / 50, Math.sin(at / 90)], 3 * at);
      if (row > 0 && column > 0) triangles.set([at, at - 1, at - side, at - 1, at - side - 1, at - side], 6 * filled++);
    }
  return { positions, triangles };
}

function write(path, mesh, format) {
  const file = openSync(path, 'w');
  for (const chunk of writeMesh(mesh, format)) writeSync(file, chunk);
  closeSync(file);
}

/** The seconds and the peak megabytes of `morphoscope info`, start-up included. */
async function info(path) {
  const onExit = 'data:text/javascript,process.on("exit",()=>console.log("\\n"+process.resourceUsage().maxRSS))';
  let output;
  const run = () =>
    (output = execFileSync(process.execPath, ['--import', onExit, program, 'info', path], { encoding: 'utf8' }));
  return { time: await seconds(run, 1), megabytes: Math.round(output.trim().split('\n').at(-1) / 1024) };
}

/** They too give indexed vertices, except for OBJ, where three.js leaves every corner on its own. */
const peers = {
  ply: (bytes) => new PLYLoader().parse(new Uint8Array(bytes).buffer),
  obj: (bytes) => new OBJLoader().parse(bytes.toString()),
  stl: (bytes) => mergeVertices(new STLLoader().parse(new Uint8Array(bytes).buffer).deleteAttribute('normal')),
};

const sizes = hasFlag('small') ? [1e5, 1e6] : [1e6, 1e7];
for (const size of sizes) {
  const mesh = sheet(size);
  for (const format of meshFormats) {
    const [path, label] = [scratchPath(`sheet.${format}`), `${format.toUpperCase()}, ${size / 1e6} million triangles`];
    const writing = await seconds(() => write(path, mesh, format), 1);
    report(`${label}: write ${Math.round(statSync(path).size / 2 ** 20)} MB`, writing);
    const { time, megabytes } = await info(path);
    report(`${label}: info, peak ${megabytes} MB`, time);
    if (size === sizes[0] && peers[format] && !hasFlag('no-peers')) {
      const bytes = readFileSync(path);
      const { ours, ...others } = await sideBySide(
        { ours: () => readMesh(memorySource(path, bytes)), 'three.js': () => peers[format](bytes) },
        2,
      );
      report(`${label}: parse`, ours, others);
    }
    rmSync(path);
  }
}
