/** The place of the manual's contents, which is no file's name. */
export const CONTENTS = '*';

/** The pages in the order of reading. A page that is not named here is listed last. */
const PARTS: [title: string, pages: string[]][] = [
  [
    'Using Volcast',
    [
      'daily-routine',
      'files',
      'findings',
      'books',
      'positions',
      'record',
      'fund',
      'reports',
      'workspace',
      'backups',
    ],
  ],
  ['Methods', ['forecasts', 'risk', 'portfolio', 'contracts', 'methods', 'validation', 'limits']],
];
const REST = 'Reference';

/** The contents as a page of Markdown, from each page's name and title. */
export function contentsOf(titles: Map<string, string>): string {
  const named = new Set(PARTS.flatMap(([, pages]) => pages));
  const parts = [...PARTS, [REST, [...titles.keys()].filter((page) => !named.has(page))] as const];
  const links = (pages: readonly string[]): string[] =>
    pages.flatMap((page) => (titles.has(page) ? `- [${titles.get(page)}](${page}.md)` : []));
  return ['# Manual', ...parts.flatMap(([title, pages]) => [`## ${title}`, ...links(pages)])].join('\n');
}
