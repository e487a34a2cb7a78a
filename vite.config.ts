import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { OLDEST } from './scripts/browsers/oldest.mjs';
import { offline } from './scripts/offline/plugin.ts';
import { SECURITY_POLICY } from './src/cli/features/serve/security-policy.ts';

/** Left out of the development server, whose hot reloading needs an inline script. */
const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

const ZOD = new URL('scripts/browsers/zod-without-compiler.ts', import.meta.url);

export default defineConfig({
  base: './',
  define: {
    'import.meta.env.OLDEST_BROWSERS': JSON.stringify(
      new Intl.ListFormat('en-GB').format(OLDEST.map(({ name, version }) => `${name} ${version}`)),
    ),
  },
  resolve: { alias: [{ find: /^zod$/, replacement: fileURLToPath(ZOD) }] },
  plugins: [react(), securityPolicy, offline],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    target: OLDEST.map(({ id, version }) => id + version),
    chunkSizeWarningLimit: 2000,
    license: { fileName: 'licences.md' },
  },
});
