import { serveApp } from './app-server.mjs';

/** Playwright's global set-up: one server for the run, whose address becomes every test's `baseURL`. */
export default async function serveForPlaywright() {
  const { url, close } = await serveApp();
  process.env.PLAYWRIGHT_TEST_BASE_URL = url;
  return close;
}
