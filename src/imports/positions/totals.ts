import { fold } from '../cells/text';
import { SIZE_FIELDS } from './columns';
import type { PositionRow } from './types';

const TOTAL =
  'totals?|sub-? ?totals?|sum|summe|gesamt(?:summe)?|zwischensumme|totale|totaal|totalt|summa|razem';
const PLAIN_TOTAL = new RegExp(`^(?:${TOTAL}|net|gross|итого|всего|合计|总计|小计|合計|小計|합계):?$`, 'u');
const NAMED_TOTAL = new RegExp(`^(?:${TOTAL})[ :]|[ -](?:${TOTAL}):?$`, 'u');

/** `Total` and `Grand total` can be little else; `Total Energy Services` may be a holding. */
export function totalLabel(text: string): 'plain' | 'named' | null {
  const label = fold(text).replace(/^(?:grand|net|gross|book|portfolio) /, '');
  return PLAIN_TOTAL.test(label.normalize('NFC')) ? 'plain' : NAMED_TOTAL.test(label) ? 'named' : null;
}

type Sizes = Pick<PositionRow, (typeof SIZE_FIELDS)[number]>;

/** Whether a row is the net or gross sum of a run of the rows just above it, to the rounding of each. */
export function addsUp(total: Sizes, above: Sizes[]): boolean {
  return SIZE_FIELDS.some((field) => {
    const stated = total[field];
    if (stated === null) return false;
    let [net, gross] = [0, 0];
    for (let index = above.length - 1; index >= 0; index--) {
      net += above[index][field] ?? 0;
      gross += Math.abs(above[index][field] ?? 0);
      const rounding = Math.min(0.5 * (above.length - index + 1), 1e-3 * gross);
      if (Math.abs(net - stated) <= rounding || Math.abs(gross - stated) <= rounding) return true;
    }
    return false;
  });
}
