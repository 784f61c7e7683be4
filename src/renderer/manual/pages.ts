import { marked, type Token } from 'marked';
import { CONTENTS, contentsOf } from './contents';

const SOURCES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default' });

/** As GitHub names a heading in a link. */
export const slugOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');

async function readContents(): Promise<string> {
  const titles = Object.entries(SOURCES).map(async ([path, load]) => {
    const name = path.slice(path.lastIndexOf('/') + 1, -'.md'.length);
    return [name, /^# (.*)/m.exec(await load())?.[1] ?? name] as const;
  });
  return contentsOf(new Map(await Promise.all(titles)));
}

/** A page of the manual, by the name of its file. Null where there is none. */
export async function readPage(name: string): Promise<Token[] | null> {
  const source = await (name === CONTENTS ? readContents() : SOURCES[`../../../docs/${name}.md`]?.());
  return source === undefined ? null : marked.lexer(source);
}

/** Where a link on `page` leads, as `page#heading`. Null for one that leaves the manual. */
export function placeOf(href: string, page: string): string | null {
  if (href.startsWith('#')) return page + href;
  const [, name, heading = ''] = /^([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
  return name ? name + heading : null;
}
