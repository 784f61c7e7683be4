import { fold } from '../cells/text';
import { SIZE_FIELDS } from './columns';
import type { Sizes } from './reading';

const TOTAL =
  'totals?|sub-? ?totals?|sum|summe|gesamt(?:summe|wert)?|zwischensumme|totale|totaal|totalt|summa|razem';
const WHOLE = 'grand|net|gross|book|portfolio|account|accounts|positions?|holdings|fund|depot';
const MEASURE = `(?:${WHOLE}|market|net asset) ?value|value|net assets|assets|investments|securities|${WHOLE}|for .*`;
const PLAIN_TOTAL = new RegExp(
  `^(?:(?:(?:${WHOLE}) )?(?:${TOTAL})(?: (?:${MEASURE}))?|net|gross|net assets|net asset value|nav|depotwert|итого|всего|合计|总计|小计|合計|小計|합계):?$`,
  'u',
);
const NAMED_TOTAL = new RegExp(`^(?:${TOTAL})[ :]|[ -](?:${TOTAL})(?::| \\(.*\\))?$`, 'u');

/** `Total` and `Grand total` can be little else; `Total Energy Services` may be a holding. */
export function totalLabel(text: string): 'plain' | 'named' | null {
  const label = fold(text).replace(/^\*+|\*+$/g, '');
  return PLAIN_TOTAL.test(label.normalize('NFC')) ? 'plain' : NAMED_TOTAL.test(label) ? 'named' : null;
}

/** A total is sought among so many of the rows next to it, and as the sum of all of them. */
const LONGEST_RUN = 5000;

/** The sums of a table's rows so far, with which a total is compared at little cost. */
export class RunningSums {
  private readonly sums = SIZE_FIELDS.map((field) => ({ field, net: [0], gross: [0] }));

  get count(): number {
    return this.sums[0].net.length - 1;
  }

  add(sizes: Sizes): void {
    for (const { field, net, gross } of this.sums) {
      net.push(net[net.length - 1] + (sizes[field] ?? 0));
      gross.push(gross[gross.length - 1] + Math.abs(sizes[field] ?? 0));
    }
  }

  valueOfAll(): number {
    return this.sums[0].net[this.count];
  }

  /**
   * How many of the rows that end at `at`, or for a `step` of 1 start there, have this net or gross sum, to the
   * rounding of each. 0 if no run has. A total that gives a value is checked by its value.
   */
  runWithSum(total: Sizes, at = this.count, step: 1 | -1 = -1): number {
    const available = step < 0 ? at : this.count - at;
    for (const { field, net, gross } of total.value === null ? this.sums : this.sums.slice(0, 1)) {
      const stated = total[field];
      if (stated === null) continue;
      const fits = (length: number): boolean => {
        const [netSum, grossSum] = [net, gross].map((sums) => step * (sums[at + step * length] - sums[at]));
        const rounding = Math.min(0.5 * (length + 1), 1e-3 * grossSum) + 1e-12 * gross[this.count];
        return Math.abs(netSum - stated) <= rounding || Math.abs(grossSum - stated) <= rounding;
      };
      if (available > 0 && fits(available)) return available;
      for (let length = 1; length < Math.min(available, LONGEST_RUN); length++)
        if (fits(length)) return length;
    }
    return 0;
  }
}
