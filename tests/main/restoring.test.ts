import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLaunchArguments } from '../../src/main/arguments';
import { placeWindow } from '../../src/main/desktop/placement';
import { recoverSettings } from '../../src/main/settings/recover';
import { DEFAULTS } from '../../src/main/settings/schema';

describe('a settings file', () => {
  const schedule = { timing: { kind: 'daily', time: '06:30', days: [1, 5] }, watchFiles: true };
  const sound = JSON.stringify({ version: 1, theme: 'dark', schedule });

  test('that lacks newer settings takes their defaults, with no complaint', () => {
    const expected = { values: { ...DEFAULTS, theme: 'dark', schedule }, fault: null };
    expect(recoverSettings(sound)).toEqual(expected);
    expect(recoverSettings(`\uFEFF${sound}`)).toEqual(expected);
  });

  test('with one bad setting keeps the others, and names it', () => {
    const { values, fault } = recoverSettings(sound.replace('06:30', '25:00'));
    expect(values).toEqual({ ...DEFAULTS, theme: 'dark' });
    expect(fault).toMatch(/damaged.*: schedule$/);
  });

  test('from a newer version gives what is understood, and says where it came from', () => {
    const { values, fault } = recoverSettings('{"version":2,"theme":"sepia","unit":"daily"}');
    expect(values).toEqual({ ...DEFAULTS, unit: 'daily' });
    expect(fault).toMatch(/newer Volcast.*theme/);
  });

  test('cut off anywhere, or holding no object, gives the defaults and a fault', () => {
    const cuts = [...sound].map((_, length) => sound.slice(0, length));
    for (const text of [...cuts, 'null', '[]', '7', '"a"', '\0\0\0']) {
      expect(recoverSettings(text)).toEqual({ values: DEFAULTS, fault: expect.stringContaining('damaged') });
    }
  });
});

describe('the window', () => {
  const laptop = { x: 0, y: 25, width: 1366, height: 680 };
  const monitor = { x: -2560, y: 0, width: 2560, height: 1440 };

  test('first opens in the middle of the main screen', () => {
    expect(placeWindow(null, [monitor, laptop])).toEqual({ x: -2000, y: 270, width: 1440, height: 900 });
  });

  test('returns to its place on a second screen', () => {
    const saved = { x: -2400, y: 100, width: 1800, height: 1000 };
    expect(placeWindow(saved, [laptop, monitor])).toEqual(saved);
  });

  test('moves to the main screen, and shrinks to it, once its own has gone', () => {
    expect(placeWindow({ x: -2400, y: 100, width: 1800, height: 1000 }, [laptop])).toEqual(laptop);
  });

  test('always lies wholly on one screen', () => {
    const position = fc.integer({ min: -5000, max: 5000 });
    const size = fc.integer({ min: 1, max: 5000 });
    fc.assert(
      fc.property(fc.record({ x: position, y: position, width: size, height: size }), (saved) => {
        const { x, y, width, height } = placeWindow(saved, [laptop, monitor]);
        return [laptop, monitor].some(
          (on) => x >= on.x && y >= on.y && x + width <= on.x + on.width && y + height <= on.y + on.height,
        );
      }),
      { seed: 1 },
    );
  });
});

test('launch arguments give files and the workspace, and pass over switches and the app’s own folder', () => {
  const cwd = resolve('desk');
  const rest = ['--no-sandbox', '--user-data-dir=p', 'a.csv', '--workspace', 'book', 'b c.xlsx'];
  const expected = {
    paths: [resolve(cwd, 'a.csv'), resolve(cwd, 'b c.xlsx')],
    workspace: resolve(cwd, 'book'),
  };
  expect(parseLaunchArguments(['volcast-desktop', ...rest], true, cwd)).toEqual(expected);
  expect(parseLaunchArguments(['electron', '-r', 'hook.js', '.', ...rest], false, cwd)).toEqual(expected);
});
