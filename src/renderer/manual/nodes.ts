import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNodeChild } from 'vue';
import { placeOf, slugOf } from './pages';

/** Markdown as elements, never as markup. Pictures are left out: they show the window that this lies over. */
export function nodesOf(tokens: Token[], page: string, go: (place: string) => void): VNodeChild[] {
  const within = (inner: Token[]): VNodeChild[] => nodesOf(inner, page, go);
  const row = (cells: Tokens.TableCell[], tag: 'th' | 'td'): VNodeChild =>
    h(
      'tr',
      cells.map((cell) => h(cell.text ? tag : 'td', within(cell.tokens))),
    );

  return (tokens as MarkedToken[]).map((token) => {
    switch (token.type) {
      case 'heading':
        // The dialog's own title is the page's, and a second-level heading.
        return token.depth === 1
          ? null
          : h(`h${token.depth + 1}`, { id: slugOf(token.text), tabindex: -1 }, within(token.tokens));
      case 'paragraph':
        return h('p', within(token.tokens));
      case 'strong':
      case 'em':
      case 'blockquote':
        return h(token.type, within(token.tokens));
      case 'codespan':
        return h('code', token.text);
      case 'code':
        return h('pre', token.text);
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          token.items.map((item) => h('li', within(item.tokens))),
        );
      case 'table':
        return h('table', [
          h('thead', [row(token.header, 'th')]),
          h(
            'tbody',
            token.rows.map((cells) => row(cells, 'td')),
          ),
        ]);
      case 'link': {
        const place = placeOf(token.href, page);
        return place
          ? h(
              'button',
              { type: 'button', class: 'bare link', onClick: () => go(place) },
              within(token.tokens),
            )
          : within(token.tokens);
      }
      case 'text':
        return token.tokens ? within(token.tokens) : token.text;
      case 'escape':
        return token.text;
      case 'image':
      case 'space':
        return null;
      default:
        return token.raw;
    }
  });
}
