// Writes THIRD-PARTY.txt into a build's folder, from the lists of bundled packages that Vite left in it.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder] = process.argv.slice(2);
const bundled = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('licences.json'))
  .flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));

/** What is shipped without passing through a bundle as a module. */
function unbundled(name) {
  const { version, license } = JSON.parse(readFileSync(join('node_modules', name, 'package.json'), 'utf8'));
  return { name, version, identifier: license, text: readLegal(name, /^licen[cs]e/i) };
}

function readLegal(name, pattern) {
  const root = join('node_modules', name);
  const files = readdirSync(root).filter((file) => pattern.test(file));
  return files.map((file) => readFileSync(join(root, file), 'utf8').trim()).join('\n\n');
}

/** The Apache licence asks that a package's NOTICE file travel with it. */
function notice(name, identifier) {
  return identifier?.includes('Apache') ? readLegal(name, /^notice/i) : '';
}

const packages = [
  ...bundled,
  ...['@photostructure/sqlite', 'node-gyp-build', 'vega-datasets'].map(unbundled),
];
const headingsByText = new Map();
for (const { name, version, identifier, text } of packages.sort((a, b) => a.name.localeCompare(b.name))) {
  const terms = [notice(name, identifier), text || `Licensed under ${identifier}.`].join('\n\n').trim();
  const headings = headingsByText.get(terms) ?? new Set();
  headingsByText.set(terms, headings.add(`${name} ${version} (${identifier})`));
}

const sections = [...headingsByText].map(([terms, headings]) => `${[...headings].join('\n')}\n\n${terms}`);
const preface = 'Volcast includes the packages below. Its S&P 500 sample comes from vega-datasets.';
writeFileSync(join(folder, 'THIRD-PARTY.txt'), `${[preface, ...sections].join(`\n\n${'='.repeat(80)}\n`)}\n`);
