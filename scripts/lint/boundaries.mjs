// An oxlint rule that holds imports to the order in docs/architecture.md.
import { dirname, relative, resolve, sep } from 'node:path';

/** The layers that each may import, besides itself. */
const LAYERS = {
  core: [],
  workers: ['core'],
  store: ['workers', 'core'],
  scene: ['store', 'workers', 'core'],
  ui: ['scene', 'store', 'workers', 'core'],
  cli: ['workers', 'core'],
};

const FEATURES = ['digitise', 'align', 'slide', 'statistics', 'explore', 'photos', 'record', 'sample'];

/** Each may import those before it. */
const CORE = [
  ...['model', 'params', 'linalg', 'geometry', 'image', 'formats'],
  ...['shape', 'sliding', 'stats', 'plots'],
  ...FEATURES.map((feature) => `features/${feature}`),
  ...['project', 'report', 'library', 'index.ts'],
];

/** Folders that all the features of their layer build on. */
const SHARED = /^(workers\/channel|store\/(document|engine|view)|scene\/(view|objects)|ui\/(controls|plots)|cli\/io)\//;

const layerOf = (path) => path.split('/')[0];
const coreFolder = (path) => /^core\/(features\/[^/]+|[^/]+)/.exec(path)?.[1];

/** Why `from` may not import `to`, if it may not. Both are paths within src/. */
export function breach(from, to) {
  const [own, other] = [from, to].map(layerOf);
  if (own !== other && !LAYERS[own].includes(other)) return `${own}/ may not import ${other}/: imports run one way.`;
  if (own === 'ui' && /^workers\/channel\/(browser-)?pool\./.test(to))
    return 'A panel may not use the worker pool. Ask the store for a derived result, a batch or an action.';
  if (SHARED.test(from) && to.startsWith(`${own}/features/`))
    return 'A folder that features share may import none of them.';
  if (own !== 'core') return undefined;
  const unlisted = [from, to].map(coreFolder).find((folder) => !CORE.includes(folder));
  if (unlisted) return `Give core/${unlisted} its place in scripts/lint/boundaries.mjs.`;
  if (CORE.indexOf(coreFolder(to)) > CORE.indexOf(coreFolder(from)))
    return `core/${coreFolder(from)} comes before core/${coreFolder(to)}, and may not import it.`;
  return undefined;
}

const inOrder = {
  create(context) {
    const within = (path) => relative(resolve(context.cwd, 'src'), path).replaceAll(sep, '/');
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = within(resolve(dirname(context.filename), source.value));
      const message = to.startsWith('..') ? undefined : breach(within(context.filename), to);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default { meta: { name: 'boundaries' }, rules: { 'in-order': inOrder } };
