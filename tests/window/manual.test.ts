import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GLOSSARY } from '../../src/format/glossary';
import { placeOf, readPage, slugOf } from '../../src/renderer/manual/pages';
import { CONTENTS } from '../../src/renderer/stores/dialogs';

const PAGES = readdirSync('docs').flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? []);

/** Every page, and every heading as `page#heading`. */
const PLACES = new Set(PAGES);
for (const page of PAGES) {
  for (const token of (await readPage(page)) ?? []) {
    if (token.type === 'heading') PLACES.add(`${page}#${slugOf(token.text)}`);
  }
}

test('every term leads to a heading that the manual has', () => {
  expect(Object.keys(GLOSSARY).filter((place) => !PLACES.has(place))).toEqual([]);
});

const linksIn = (path: string) =>
  [...readFileSync(path, 'utf8').matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, href]) => href);

test('no term is explained twice', () => {
  const terms = Object.values(GLOSSARY).flatMap(Object.keys);
  expect(terms).toEqual([...new Set(terms)]);
});

test('every link and picture in the manual and the README leads somewhere', () => {
  const dead = [];
  for (const [folder, page] of [['.', 'README'], ...PAGES.map((page) => ['docs', page])]) {
    for (const href of linksIn(join(folder, `${page}.md`))) {
      const place = placeOf(href.replace(/^docs\//, ''), page);
      if (!(place ? PLACES.has(place) : existsSync(join(folder, href)))) dead.push(`${page}: ${href}`);
    }
  }
  expect(dead).toEqual([]);
});

test('the contents lead to every page', () => {
  const listed = linksIn(join('docs', `${CONTENTS}.md`)).map((href) => placeOf(href, CONTENTS));
  expect([CONTENTS, ...listed].sort()).toEqual([...PAGES].sort());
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
