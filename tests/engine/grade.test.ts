import { expect, test } from 'vitest';
import { gradeAccuracy } from '../../src/engine/posterior/grade';

test('an accuracy is good from 92% and fair from 80%', () => {
  expect([93, 92, 91.9, 80, 79.9].map(gradeAccuracy)).toEqual(['good', 'good', 'fair', 'fair', 'poor']);
});
