import { expect, test } from 'vitest';
import { gradeAccuracy } from '../../src/engine/posterior/grade';

test('an accuracy is good from 90% and fair from 80%', () => {
  expect([91, 90, 89.9, 80, 79.9].map(gradeAccuracy)).toEqual(['good', 'good', 'fair', 'fair', 'poor']);
});
