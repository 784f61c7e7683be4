import { describe, expect, test } from 'vitest';
import { safeFileName } from '../../src/main/desktop/file-name';
import { toLocaleTag } from '../../src/main/desktop/locale';

describe("the system's region", () => {
  test.each([
    ['de-DE', 'de-DE'],
    ['de_DE.UTF-8@euro', 'de-DE'],
    ['en-US@rg=dezzzz', 'en-DE'],
    ['en_GB@calendar=gregorian;rg=chzzzz', 'en-CH'],
    ['zh-Hans-CN@rg=sgzzzz', 'zh-Hans-SG'],
    ['C', null],
    ['', null],
  ])('%s is %s', (system, tag) => expect(toLocaleTag(system)).toBe(tag));

  test('of an English Mac in Germany writes a decimal comma', () => {
    expect((1234.5).toLocaleString(toLocaleTag('en-US@rg=dezzzz') ?? 'en')).toBe('1.234,5');
  });
});

test.each([
  ['EUR/USD', 'EUR-USD'],
  ['CON', 'CON_'],
  ['nul.de', 'nul_.de'],
  ['CONTI', 'CONTI'],
  ['report\u202efdp.exe', 'reportfdp.exe'],
  ['...', 'Volcast'],
])('a file for %j is named %j', (name, file) => expect(safeFileName(name)).toBe(file));
