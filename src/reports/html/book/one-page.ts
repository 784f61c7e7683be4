// What keeps the morning's report to one page: a measure of height, and lists that end in a count of the rest.
import { isBreach } from '../../../engine/portfolio/ledger';
import { deskTable, type DeskLine } from '../../../tables/desks';
import { format, note } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';

const [LINE, BETWEEN_LINES, ROW, BOX, LETTERS_A_LINE] = [14.5, 2, 18, 36, 118];

/** In pixels, a little too great: of the prose, the boxes and the rows of tables. */
export function heightOf({ source }: Markup): number {
  const prose = [...source.matchAll(/<(li|p)[ >].*?<\/\1>/gs)].map(
    ([element]) => element.replace(/<[^>]*>/g, '').length,
  );
  const lines = prose.reduce((sum, letters) => sum + Math.ceil(letters / LETTERS_A_LINE), 0);
  const count = (text: string): number => source.split(text).length - 1;
  const rows = count('<tr') + count('<table') + count('<small');
  return LINE * lines + BETWEEN_LINES * prose.length + BOX * count('class="warnings"') + ROW * rows;
}

const [FEWEST_URGENT, MOST_URGENT] = [2, 12];
const [FEWEST_WARNINGS, MOST_WARNINGS] = [1, 3];

/** How a page is cut short. */
export interface Cut {
  /** The most breaches that it lists, and the most exceptions. */
  urgent: number;
  warnings: number;
  /** It leaves out the lesser points. */
  isBrief: boolean;
  hasAppendix: boolean;
}

/** The fullest page that fits, or else the shortest. Breaches and exceptions are the last to give way. */
export function fullestPage(pageWith: (cut: Cut) => Markup, room: number, hasAppendix: boolean): Markup {
  const cuts = [
    { urgent: MOST_URGENT, warnings: MOST_WARNINGS, isBrief: false },
    { urgent: MOST_URGENT, warnings: MOST_WARNINGS, isBrief: true },
  ];
  for (let urgent = MOST_URGENT; urgent >= FEWEST_URGENT; urgent--)
    cuts.push({ urgent, warnings: FEWEST_WARNINGS, isBrief: true });
  const pages = cuts.map((cut) => pageWith({ ...cut, hasAppendix }));
  return pages.find((page) => heightOf(page) <= room) ?? pages[pages.length - 1];
}

/** The first few, and how many more there are. */
export function firstOf<Item>(items: Item[], most: number, hasAppendix: boolean): (Item | string)[] {
  const more = `And ${format.integer(items.length - most)} more${hasAppendix ? ', which the appendix lists' : ''}.`;
  return items.length > most + 1 ? [...items.slice(0, most), more] : items;
}

/** Those in breach or with an exception are the last to be left out. */
export function mostUrgentDesks(desks: DeskLine[], most: number, noun: 'Desk' | 'Book'): Content {
  const urgency = ({
    limitUsed,
    breaches,
    isException,
    isActualException,
    componentShare,
  }: DeskLine): number =>
    (breaches.length > 0 || isBreach(limitUsed) ? 4 : 0) +
    (isException || isActualException ? 2 : 0) +
    Math.min(1, componentShare ?? limitUsed ?? 0);
  const heads = desks.filter((_, at) => desks[at].depth < (desks[at + 1]?.depth ?? 0));
  const ranked = new Set([...heads, ...desks.toSorted((a, b) => urgency(b) - urgency(a))]);
  const kept = new Set([...ranked].slice(0, most));
  const left = desks.length - kept.size;
  return markup`<div class="desks">${[
    pageTable(
      deskTable(
        desks.filter((desk) => kept.has(desk)),
        noun,
      ),
    ),
    left > 0 && note(`And ${format.count(left, `further ${noun.toLowerCase()}`)}.`),
  ]}</div>`;
}
