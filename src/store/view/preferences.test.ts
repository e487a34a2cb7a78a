import { afterEach, expect, test, vi } from 'vitest';

async function startedWith(localStorage) {
  vi.resetModules();
  vi.stubGlobal('localStorage', localStorage);
  return import('./preferences.ts');
}

afterEach(() => vi.unstubAllGlobals());

test('stored preferences come back, and one that cannot be read takes its default alone', async () => {
  let text = JSON.stringify({ theme: 'dark', surface: 'velvet', landmarkSize: 9, follow: true, later: 1 });
  const { usePreferences, setPreferences } = await startedWith({
    getItem: () => text,
    setItem: (_, to) => (text = to),
  });
  expect(usePreferences.getState()).toMatchObject({ theme: 'dark', surface: 'colours', landmarkSize: 1, follow: true });
  setPreferences({ lines: false });
  expect(JSON.parse(text)).toMatchObject({ theme: 'dark', lines: false, later: 1 });
});

test('with storage blocked they last for the visit', async () => {
  const blocked = () => {
    throw new DOMException('', 'SecurityError');
  };
  const { usePreferences, setPreferences } = await startedWith({ getItem: blocked, setItem: blocked });
  setPreferences({ labels: 'names' });
  expect(usePreferences.getState()).toMatchObject({ labels: 'names', theme: 'system' });
});
