import { basename } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { listBackups } from '../../../src/workspace/store/folder';
import { connect } from '../desk';
import { usedWorkspace } from './support';

afterEach(() => void vi.useRealTimers());

test.each([
  ['ahead', '2032-03-09'],
  ['behind', '2030-03-09'],
])('a day with the clock a year %s costs no removed item and no backup', async (_, wrongDay) => {
  const { directory } = usedWorkspace();
  const workspace = connect(directory);
  vi.useFakeTimers({ toFake: ['Date'] });
  const changeOn = (day: string) => {
    vi.setSystemTime(new Date(`${day}T12:00`));
    return workspace.call('instrument.rename', { id: 2, name: day });
  };
  const dailies = () =>
    listBackups(directory).flatMap(({ kind, path }) => (kind === 'daily' ? basename(path).slice(6, 16) : []));
  const march = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, i) => `2031-03-${String(last - i).padStart(2, '0')}`);

  for (const day of march(1, 8).toReversed()) await changeOn(day);
  await workspace.call('instrument.remove', { id: 1 });
  await changeOn(wrongDay);
  await workspace.call('instrument.remove', { id: 3 });
  expect(dailies()).toEqual(expect.arrayContaining(march(2, 8)));

  await changeOn('2031-03-10');
  expect(dailies().slice(0, 7)).toEqual(['2031-03-10', ...march(3, 8)]);
  expect(await workspace.call('removed.list', null)).toHaveLength(2);
});
