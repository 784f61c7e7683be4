import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { setting, warning, words } from '../../src/engine/findings/words';
import { inWindow } from '../../src/findings/wording/controls';
import { inFlags } from '../../src/findings/wording/flags';

const SOURCE = join(import.meta.dirname, '../../src');
const FLAG = /(?<![\w-]|var\()--(?:[a-z][a-z\d-]*\b(?![\w-]*:)|$)/;

/** The strings of a file that spell a flag, or end in the hyphens of one. Custom properties of CSS are none. */
function flagsIn(code: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    if ((ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && FLAG.test(node.text))
      if (node.text !== '--' || !ts.isStringLiteralLike(node)) found.push(node.text);
    ts.forEachChild(node, visit);
  };
  if (code.includes('--')) visit(ts.createSourceFile('file.ts', code, ts.ScriptTarget.Latest));
  return found;
}

test('a flag is found in a sentence, and not in a comment or a style', () => {
  expect(flagsIn("refuse('Raise --iterations.'); refuse(`Leave out --${name}.`)")).toHaveLength(2);
  expect(flagsIn("// --iterations\ncount--; css('a { --ink: red; color: var(--ink) }', '--')")).toEqual([]);
});

test.each(['engine', 'imports', 'workspace', 'reports'])('no sentence of src/%s spells a flag', (layer) => {
  const files = readdirSync(join(SOURCE, layer), { recursive: true, encoding: 'utf8' });
  const found = files
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.generated.ts'))
    .flatMap((file) =>
      flagsIn(readFileSync(join(SOURCE, layer, file), 'utf8')).map((text) => `${file}: ${text}`),
    );
  expect(found).toEqual([]);
});

test('each shell words a finding in its own terms, and leaves the text of users alone', () => {
  const found = warning(
    'x',
    words`a--b-2020-01-02.csv is odd on ${'2020-01-02'}. Use ${setting('dateOrder', 'dmy')}.`,
  );
  expect(found.remedies).toEqual([{ kind: 'set', setting: 'dateOrder', value: 'dmy' }]);
  expect(found.message).toBe('a--b-2020-01-02.csv is odd on 2020-01-02. Use "dateOrder: dmy".');
  expect(inFlags(found)).toBe('a--b-2020-01-02.csv is odd on 2020-01-02. Use --date-order dmy.');
  expect(inWindow(found, { date: () => '2 Jan 2020' })).toBe(
    'a--b-2020-01-02.csv is odd on 2 Jan 2020. Use Date order “Day first”.',
  );
});
