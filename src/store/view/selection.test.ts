import { expect, test } from 'vitest';
import { selectLandmarkIndices, selectRow, useSelection } from './selection.ts';

function afterClicks(...clicks) {
  selectLandmarkIndices([]);
  for (const [landmark, key] of clicks) selectRow(landmark, { [key]: true });
  return useSelection.getState().landmarks;
}

test('a Shift-click on a row adds the run from the last landmark, in the order of travel', () => {
  expect(afterClicks([4], [2, 'shiftKey'])).toEqual([4, 3, 2]);
  expect(afterClicks([0], [5, 'ctrlKey'], [7, 'shiftKey'])).toEqual([0, 5, 6, 7]);
  expect(afterClicks([3, 'shiftKey'])).toEqual([3]);
});

test('a Ctrl- or ⌘-click toggles a row, and a plain click selects it alone', () => {
  expect(afterClicks([1], [3, 'metaKey'], [1, 'ctrlKey'])).toEqual([3]);
  expect(afterClicks([1], [3, 'metaKey'], [2])).toEqual([2]);
});
