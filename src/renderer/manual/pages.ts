import { marked, type Token } from 'marked';

const SOURCES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default' });

/** As GitHub names a heading in a link. */
export const slugOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');

/** A page of the manual, by the name of its file. Null where there is none. */
export async function readPage(name: string): Promise<Token[] | null> {
  const source = await SOURCES[`../../../docs/${name}.md`]?.();
  return source === undefined ? null : marked.lexer(source);
}

/** Where a link on `page` leads, as `page#heading`. Null for one that leaves the manual. */
export function placeOf(href: string, page: string): string | null {
  if (href.startsWith('#')) return page + href;
  const [, name, heading = ''] = /^([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
  return name ? name + heading : null;
}
