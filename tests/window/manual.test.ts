import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GLOSSARY, helpFor } from '../../src/format/glossary';
import { placeOf, readPage, slugOf } from '../../src/renderer/manual/pages';

async function exists(place) {
  const [page, heading] = place.split('#');
  const tokens = await readPage(page);
  const headings = tokens?.filter(({ type }) => type === 'heading').map(({ text }) => slugOf(text));
  return headings !== undefined && (heading === undefined || headings.includes(heading));
}

/** The places that the features name in help of their own. */
function placesInSource() {
  return ['src/renderer', 'src/format'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(ts|vue)$/.test(name))
      .flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/'([a-z-]+#[\w-]+)'/g)])
      .map(([, place]) => place),
  );
}

test('every term leads to a heading that the manual has', async () => {
  const places = [
    ...Object.keys(GLOSSARY).map((term) => helpFor(term).method ?? `no-method#${term}`),
    ...placesInSource(),
  ];
  const dead = [];
  for (const place of new Set(places)) if (!(await exists(place))) dead.push(place);
  expect(dead).toEqual([]);
});

test('a link within the manual is followed, and no other', () => {
  const links = ['#priors', 'risk.md#backtest', 'cli.md', '../README.md', 'https://example.org/a.md'];
  expect(links.map((href) => placeOf(href, 'methods'))).toEqual([
    'methods#priors',
    'risk#backtest',
    'cli',
    null,
    null,
  ]);
  expect(slugOf('`--refine` and the evidence')).toBe('--refine-and-the-evidence');
});
