// Watches a built command line from outside. The same code writes the pins and checks them.
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { fixture } from './holds.mjs';

const programOf = (checkout) => join(checkout, 'dist/node/cli.js');
const digest = (bytes) => createHash('sha256').update(bytes).digest('base64url').slice(0, 16);

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'morphoscope-'));
  try {
    cpSync(fixture('inputs'), folder, { recursive: true });
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const runNode = (args, cwd) =>
  new Promise((resolve) =>
    execFile(process.execPath, args, { cwd, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );

/** The pixels of a lossy picture depend on the codec's version, and only the quality that a JPEG states is ours. */
async function describePicture(bytes) {
  const { format, width, height } = await sharp(bytes).metadata();
  const pixels = await sharp(bytes).ensureAlpha().raw().toBuffer();
  if (format === 'png' || format === 'tiff') return { format, width, height, pixels: digest(pixels) };
  const table = bytes.indexOf(Buffer.of(0xff, 0xdb)) + 5;
  return { format, width, height, quantisers: format === 'jpeg' ? [...bytes.subarray(table, table + 8)] : undefined };
}

async function describeFiles(files) {
  return Object.fromEntries(await Promise.all(files.map(async ([name, bytes]) => [name, await describe(name, bytes)])));
}

async function describe(name, content) {
  const bytes = Buffer.from(content);
  const text = bytes.toString();
  if (name.endsWith('.zip')) return describeFiles(Object.entries(unzipSync(bytes)));
  if (/\.(png|jpg|webp|tif)$/.test(name)) return describePicture(bytes);
  if (/\.(ply|stl|glb)$/.test(name))
    return { header: /^ply.*?end_header/s.exec(text)?.[0], size: bytes.length, bytes: digest(bytes) };
  if (name.endsWith('json')) return { json: JSON.parse(text) };
  if (/\.[ct]sv$/.test(name))
    return { cells: text.split('\n').map((row) => row.split(name.endsWith('csv') ? ',' : '\t')) };
  return { lines: text.split('\n') };
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());

/** The exit status, the JSON report and the files written. Words meant for a reader are no promise, and are left out. */
export const outcomeOf = (checkout, line) =>
  inScratchFolder(async (folder) => {
    const inputs = new Set(filesIn(folder));
    const { status, stdout, stderr } = await runNode([programOf(checkout), ...line.split(' ')], folder);
    const written = filesIn(folder).filter((name) => !inputs.has(name));
    const files = await describeFiles(
      written.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]),
    );
    const report = status === 0 && line.includes('--json') ? JSON.parse(stdout) : undefined;
    return { outcome: { status, report, files }, stderr };
  });

const helpOf = async (checkout, ...command) => (await runNode([programOf(checkout), ...command, '--help'])).stdout;

function itemsUnder(heading, help) {
  const section = help.split(`\n${heading}:\n`)[1]?.split('\n\n')[0];
  return section?.split(/\n(?= {2}\S)/).map((item) => item.trim()) ?? [];
}

export async function commandNames(checkout) {
  const names = itemsUnder('Commands', await helpOf(checkout)).map((item) => item.split(' ')[0]);
  return names.filter((name) => name !== 'help');
}

/** A command's arguments and flags, from its help. Those of the program itself if `command` is empty. */
export async function declarationOf(checkout, command) {
  const help = await helpOf(checkout, ...(command ? [command] : []));
  const flags = ['Options', 'Preparing the shapes']
    .flatMap((heading) => itemsUnder(heading, help))
    .map((item) => {
      const [, short, long, value] = /^(?:(-\w), )?(--[\w-]+)( <)?/.exec(item);
      const words = item.replace(/\s+/g, ' ');
      const choices = /\(choices: (.*?)(, default: .*)?\)$/.exec(words)?.[1].match(/[\w-]+/g);
      return [
        long,
        {
          short,
          takesValue: Boolean(value),
          choices: choices && Object.fromEntries(choices.map((choice) => [choice, true])),
        },
      ];
    });
  const [, usage] = /\[options\] ?(.*)/.exec(help);
  return { arguments: usage.replace(/\w+/g, 'name'), flags: Object.fromEntries(flags) };
}

const REQUESTS = [
  'GET /',
  'GET /index.html',
  'HEAD /?query',
  'GET /named-files.json',
  'GET /named-files/0',
  'GET /named-files/2',
  'GET /named-files/99',
  'GET /few.tps',
  'POST /',
];

async function answerOf(address, request, fingerprint) {
  const [method, path] = request.split(' ');
  const response = await fetch(new URL(path, address), { method });
  const answer = { status: response.status, type: response.headers.get('content-type') };
  const body = await response.text();
  if (path !== '/named-files.json') return { ...answer, body: response.ok && /\d$/.test(path) ? body : undefined };
  const listing = JSON.parse(body);
  return { ...answer, ...listing, fingerprint: listing.fingerprint === fingerprint };
}

/** Autosaved work is found again by this, so it has to come out the same in every release. */
function fingerprintOf(folder, named) {
  const hash = (facts) => createHash('sha256').update(JSON.stringify(facts.sort())).digest('hex');
  const paths = named.map((name) => join(folder, name));
  const files = paths.flatMap((path) =>
    statSync(path).isFile() ? path : filesIn(path).map((name) => join(path, name)),
  );
  return `${hash(paths)} ${hash(files.map((path) => [path, statSync(path).size, statSync(path).mtimeMs].join()))}`;
}

/** What the server answers, and whether it starts a browser, for which a script stands in. */
export const servingOf = (checkout, line) =>
  inScratchFolder(async (scratch) => {
    const folder = realpathSync(scratch);
    for (const opener of ['xdg-open', 'open'])
      writeFileSync(join(folder, opener), '#!/bin/sh\necho "$1" > opened\n', { mode: 0o755 });
    const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
    const words = line.split(' ');
    const server = spawn(process.execPath, [programOf(checkout), ...words], { cwd: folder, env });
    const ended = once(server, 'exit');
    try {
      const [printed] = await Promise.race([once(server.stdout, 'data'), ended]);
      const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed);
      const fingerprint = fingerprintOf(
        folder,
        words.filter((word) => existsSync(join(folder, word))),
      );
      const answers = {};
      for (const request of REQUESTS) answers[request] = await answerOf(address, request, fingerprint);
      const hasOpened = () => existsSync(join(folder, 'opened'));
      for (let wait = words.includes('--no-open') ? 5 : 200; wait > 0 && !hasOpened(); wait--) await setTimeout(50);
      return { answers, opensBrowser: hasOpened(), takesFreePort: !address.includes(':7351/') };
    } finally {
      server.kill();
      await ended;
    }
  });
