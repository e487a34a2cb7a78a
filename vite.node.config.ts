import { defineConfig } from 'vite';

/** The library, the command line and its worker. Everything but the native image codec is bundled. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['sharp'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { index: 'src/core/index.ts', cli: 'src/cli/main.ts', worker: 'src/workers/channel/node-worker.ts' },
      // One flat folder, so that every chunk finds worker.js and ../app from its own address.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
