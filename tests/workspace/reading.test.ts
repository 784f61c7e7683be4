import { afterEach, expect, test, vi } from 'vitest';
import { readInPass } from '../../src/workspace/sources/reading';
import { dates, openDesk, prices } from './desk';
import { csv } from './prices';

afterEach(() => vi.useRealTimers());

test('a pass parses a file once, however long that takes, and lets it go afterwards', async () => {
  const source = { kind: 'file', path: openDesk().write('wide.csv', csv(dates, { AAA: prices })) } as const;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const parsing = readInPass('pass', source).whole({});
  vi.advanceTimersByTime(60_000);
  const parsed = await parsing;
  vi.advanceTimersByTime(1000);
  expect(await readInPass('pass', source).whole({})).toBe(parsed);
  vi.advanceTimersByTime(60_000);
  expect(await readInPass('pass', source).whole({})).not.toBe(parsed);
});
