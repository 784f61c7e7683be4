import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../src/engine/errors';
import { resolveAppFile } from '../../src/main/app-files';
import { FileAccess } from '../../src/main/file-access';
import { parseRequest } from '../../src/main/ipc/schemas';

describe('the app’s protocol', () => {
  const root = resolve('out/renderer');

  test('serves a built file with its type', () => {
    expect(resolveAppFile(root, 'volcast://app/assets/a%20b.js?x=1#y')).toEqual({
      path: join(root, 'assets', 'a b.js'),
      contentType: 'text/javascript; charset=utf-8',
    });
  });

  test.each([
    'volcast://app/..%2fmain/index.js',
    'volcast://app/assets/%2e%2e%2f%2e%2e%2fmain%2findex.js',
    'volcast://app/..%2frenderer-old/index.html',
    'volcast://app/%E0%A4%A.js',
    'volcast://app/licences.json',
    'volcast://app.other/index.html',
    'volcast://report/index.html',
    'file:///index.html',
  ])('does not serve %s', (url) => {
    expect(resolveAppFile(root, url)).toBeNull();
  });

  test('no spelling of a path leaves the built folder', () => {
    const piece = fc.constantFrom('..', '%2e%2e', '.', '/', '%2f', '\\', '%5c', '%252f', 'a', 'C:');
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const file = resolveAppFile(root, `volcast://app/${pieces.join('')}x.js`);
        return file === null || file.path.startsWith(root + sep);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('a request', () => {
  const parse = (name, input) => parseRequest({ id: randomUUID(), name, input });

  test('that is well formed passes unchanged', () => {
    const input = { id: 3, options: { dist: 't', order: [2, 1] }, selection: { from: '2016-01-04' } };
    expect(parse('instrument.refit', input).input).toEqual(input);
  });

  test.each([
    ['update.batch', { runId: 1, ids: [1], strategy: 'auto' }, 'no such request'],
    ['constructor', null, 'no such request'],
    ['instrument.remove', { id: '1 OR 1' }, 'at id'],
    ['instrument.remove', { id: 1, directory: 'elsewhere' }, 'directory'],
    ['instrument.refit', { id: 1, options: { dist: 'cauchy' } }, 'at options.dist'],
    ['analysis.whatIf', { id: 1, movePercent: NaN }, 'at movePercent'],
    ['workspace.update', { trigger: 'schedule' }, 'trigger'],
    ['export.report', { format: 'pdf', path: 'report.pdf' }, 'path'],
    ['export.chart', { name: 'a', format: 'exe', data: '' }, 'at format'],
    ['settings.set', { recentFiles: ['prices.csv'] }, 'recentFiles'],
    ['settings.set', { schedule: undefined }, 'no value'],
    ['settings.set', { schedule: { watchFiles: true, timing: { kind: 'interval', minutes: 0 } } }, 'minutes'],
  ])('%s with %j is refused', (name, input, cause) => {
    expect(() => parse(name, input)).toThrow(cause);
  });

  test('of any other shape is refused with a message', () => {
    fc.assert(
      fc.property(fc.anything(), (anything) => {
        expect(() => parseRequest(anything)).toThrow(InputError);
        expect(() => parse('instrument.relink', anything)).toThrow(InputError);
      }),
      { seed: 1 },
    );
  });
});

describe('file access', () => {
  const folder = mkdtempSync(join(tmpdir(), 'volcast-access-'));
  mkdirSync(join(folder, 'empty.csv'));
  for (const name of ['b10.csv', 'b2.CSV', 'a.xlsx', '~$a.xlsx', '.hidden.csv', 'letter.docx']) {
    writeFileSync(join(folder, name), '');
  }
  afterAll(() => rmSync(folder, { recursive: true }));

  test('a chosen file can be read, but not its neighbour, nor used for anything else', async () => {
    const access = new FileAccess();
    const chosen = join(folder, 'a.xlsx');
    expect(await access.grantPriceFiles([chosen, chosen])).toEqual([chosen]);
    expect(() => access.check('read', chosen)).not.toThrow();
    expect(() => access.check('read', join(folder, 'b2.CSV'))).toThrow('is not one');
    expect(() => access.check('read', `${chosen}/../b2.CSV`)).toThrow('is not one');
    expect(() => access.check('write-reports', chosen)).toThrow('is not one');
  });

  test('a chosen folder gives its price files alone', async () => {
    const access = new FileAccess();
    const files = await access.grantPriceFiles([folder]);
    expect(files.map((file) => basename(file))).toEqual(['a.xlsx', 'b2.CSV', 'b10.csv']);
    expect(() => access.check('read', join(folder, 'letter.docx'))).toThrow('is not one');
  });

  test('a folder with no price file says so', async () => {
    await expect(new FileAccess().grantPriceFiles([join(folder, 'empty.csv')])).rejects.toThrow(
      'no price file',
    );
  });
});
