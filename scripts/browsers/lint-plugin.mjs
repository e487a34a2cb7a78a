// An oxlint rule that refuses what MDN's data says one of the oldest supported browsers lacks. eslint-plugin-compat
// does not know static methods such as AbortSignal.any, nor any method of an instance.
import data from '@mdn/browser-compat-data' with { type: 'json' };
import { OLDEST } from './oldest.mjs';

const INTERFACES = { ...data.javascript.builtins, ...data.api };
const GLOBALS = { ...data.api.Window, ...INTERFACES };
const GLOBAL_OBJECTS = ['window', 'self', 'globalThis'];
/** Ours, which share their name with a new method of the web. */
const OWN_METHODS = ['when'];

const isUpTo = (version, limit) =>
  typeof version === 'string' && version.replace('≤', '').localeCompare(limit, 'en', { numeric: true }) <= 0;

function browsersLacking(feature) {
  if (!feature?.__compat) return [];
  const isPlain = ({ flags, prefix, alternative_name }) => !flags && !prefix && !alternative_name;
  return OLDEST.filter(
    ({ id, version }) =>
      ![feature.__compat.support[id]]
        .flat()
        .some((span) => isPlain(span) && isUpTo(span.version_added, version) && !isUpTo(span.version_removed, version)),
  );
}

/**
 * Without types, a web API's method is known only by its name: it counts as missing if it is so on every interface that
 * has it. The language's own methods are held by `lib` in tsconfig.json.
 */
function newMethod(name) {
  const found = Object.values(data.api)
    .filter((owner) => Object.hasOwn(owner, name) && browsersLacking(owner).length === 0)
    .map((owner) => owner[name]);
  if (OWN_METHODS.includes(name) || Object.values(data.javascript.builtins).some((owner) => name in owner)) return;
  return found.every((feature) => browsersLacking(feature).length > 0) ? found[0] : undefined;
}

function memberOf(global, name) {
  if (GLOBAL_OBJECTS.includes(global)) return GLOBALS[name];
  const owner = INTERFACES[global] ?? INTERFACES[global[0].toUpperCase() + global.slice(1)];
  return owner?.[`${name}_static`] ?? owner?.[name];
}

function create(context) {
  function check(node, feature) {
    const lacking = browsersLacking(feature).map(({ name, version }) => `${name} ${version}`);
    if (lacking.length > 0) context.report({ node, message: `${node.name} is missing in ${lacking.join(', ')}.` });
  }
  return {
    Program() {
      const { through, variables } = context.sourceCode.scopeManager.globalScope;
      for (const { identifier } of [...through, ...variables.flatMap(({ references }) => references)]) {
        const { name, parent } = identifier;
        if (parent.type === 'TSTypeReference') continue;
        check(identifier, GLOBALS[name]);
        if (parent.object === identifier && !parent.computed)
          check(parent.property, memberOf(name, parent.property.name));
      }
    },
    // `object.method?.()` allows for the method's absence.
    'CallExpression[optional=false] > MemberExpression.callee[computed=false] > Identifier.property': (node) =>
      check(node, newMethod(node.name)),
  };
}

export default { meta: { name: 'browsers' }, rules: { supported: { create } } };
