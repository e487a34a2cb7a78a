import { expect, test } from 'vitest';
import { morphoscope } from '../../../testing/command-line.ts';

test('a command reads a project file, without the specimens that it excludes', () => {
  const { report, stderr } = morphoscope('info', 'fixtures/version-1.morphoscope', '--json');
  expect(report()).toMatchObject({ specimens: 1, landmarks: 5, missing: 0, names: ['007'] });
  expect(stderr).toContain('"Ærø"');
});
