import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the built worker exports nothing, and no chunk imports it', () => {
  const scripts = readdirSync('dist/app/assets').filter((name) => name.endsWith('.js'));
  const code = (name) => readFileSync(`dist/app/assets/${name}`, 'utf8');
  const [entry, ...others] = scripts.filter((name) => name.startsWith('browser-worker-'));
  expect(others).toEqual([]);
  expect(code(entry)).not.toMatch(/\bexport\b/);
  const imported = new RegExp(`(from|import)\\s*\\(?\\s*["'\`]\\./${entry}`);
  expect(scripts.filter((name) => imported.test(code(name)))).toEqual([]);
});
