import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{src,scripts,released}/**/*.test.ts'], setupFiles: ['testing/seed.ts'], testTimeout: 120_000 },
});
