// A ticker that is changed ends one series of a table and begins another, whose history then seems short.
import { dayOf } from '../../engine/calendar/days';
import { setting, warning, words } from '../../engine/findings/words';
import { joinFrames } from '../frame';
import type { ImportedSeries } from '../types';

const MOVES_COMPARED = 60;
const FEWEST_MOVES = 20;
/** In the former series' usual moves. */
const LARGEST_STEP = 3;
/** Calendar days: a weekend with a holiday on either side. */
const LONGEST_PAUSE = 5;

type Dated = ImportedSeries & { dates: string[] };

function runsOn({ values }: Dated, next: Dated): boolean {
  const recent = values.slice(-MOVES_COMPARED - 1);
  const squares = recent.slice(1).map((value, at) => Math.log(value / recent[at]) ** 2);
  const usualMove = Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
  return (
    squares.length >= FEWEST_MOVES &&
    Math.abs(Math.log(next.values[0] / recent[recent.length - 1])) <= LARGEST_STEP * usualMove
  );
}

/**
 * Gives a series the history of the one that ended just before it began, at its price, and says so. Where several
 * come or go at once, as when an index is reviewed, prices meet by chance, and none is joined.
 */
export function joinRenamed(series: ImportedSeries[]): void {
  const prices = series.filter((each): each is Dated => each.kind === 'price' && Boolean(each.dates?.length));
  const spans = prices
    .map((each) => ({ each, first: dayOf(each.dates[0]), last: dayOf(each.dates[each.dates.length - 1]) }))
    .sort((a, b) => a.first - b.first);
  for (const { each: next, first } of spans) {
    if (first === spans[0].first) continue;
    const ended = spans.filter(({ last }) => last < first && first - last <= LONGEST_PAUSE);
    if (ended.length !== 1 || !runsOn(ended[0].each, next)) continue;
    if (spans.some((other) => other.each !== next && Math.abs(other.first - first) <= LONGEST_PAUSE))
      continue;
    const [former, [date]] = [ended[0].each, next.dates];
    const text = words`${next.name} begins on ${date}, just after ${former.name} ends and at its price. It is taken for the same instrument under a new ticker, and has been given that history. If it is another, start it on that day with ${setting('from')}.`;
    next.warnings.push(warning('renamed-series', text, { dates: [date] }));
    Object.assign(next, joinFrames(former, next));
  }
}
