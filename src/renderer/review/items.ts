import { repairInWords, splitName } from '../../engine/findings/repairs';
import type { Warning } from '../../engine/types';
import { faultyDays, keyOf, standingOf, type Standing } from '../../findings/acceptance';
import type { Correction } from '../../imports/types';
import { capitalised, displayText } from '../../text';
import type { InstrumentReview } from '../../workspace/review/types';

export type Shelf = Standing | 'corrected';

/** One line of the page: a finding, or a correction that answered one. */
export type Item = Pick<InstrumentReview, 'id' | 'name' | 'revision'> & {
  key: string;
  shelf: Shelf;
  title: string;
  date: string | null;
  said: Pick<Warning, 'message' | 'words'>;
  finding?: Warning;
  correction?: Correction;
  /** The finding failed the last update. */
  holdsUpUpdate?: boolean;
  /** The correction leaves out a row that cannot be used, so it cannot be undone. */
  isFaultyDay?: boolean;
};

/** Any other code is its own title. */
const TITLES: Record<string, string> = {
  spike: 'Jump that came back',
  'market-move': 'Move of the market',
  'stale-run': 'No trading',
  'stale-ending': 'No move of late',
  'not-converged': 'Fit did not converge',
  'not-daily': 'Not daily values',
  'unusually-calm': 'Far calmer than its past',
  'non-positive-price': 'Price of zero or less',
  'duplicate-date': 'Two values for one day',
  'future-date': 'Date in the future',
  'repeated-day': 'Day sent twice',
  'shifted-dates': 'Dates a day out',
  pegged: 'Pegged or managed',
  drift: 'Steady drift',
};

const UNTIL_CORRECTED =
  ' Its row in the file cannot be used. Once that is corrected, the next update takes the day in.';

function titleOf({ code, remedies }: Warning): string {
  const split = remedies?.find((remedy) => remedy.kind === 'split');
  if (split) return `Possible ${splitName(split.ratio)}`;
  return TITLES[code] ?? capitalised(code.replaceAll('-', ' '));
}

export function itemsOf({
  id,
  name,
  revision,
  warnings,
  corrections,
  holdsUpUpdate,
}: InstrumentReview): Item[] {
  const faulty = faultyDays(warnings);
  const instrument = { id, name: displayText(name), revision };
  return [
    ...warnings.map((finding, index): Item => {
      const { code, date } = keyOf(finding);
      const key = `${id}-${code}-${date}`;
      return {
        ...instrument,
        key,
        shelf: standingOf(finding),
        title: titleOf(finding),
        date,
        said: finding,
        finding,
        holdsUpUpdate: holdsUpUpdate && index === 0,
      };
    }),
    ...corrections.map((correction): Item => ({
      ...instrument,
      key: `${id}-${correction.kind}-${correction.date}`,
      shelf: 'corrected',
      title: correction.kind === 'split' ? `Adjusted for ${splitName(correction.ratio)}` : 'Day left out',
      date: correction.date,
      said: {
        message: repairInWords(correction) + (faulty.includes(correction.date) ? UNTIL_CORRECTED : ''),
      },
      isFaultyDay: faulty.includes(correction.date),
      correction,
    })),
  ];
}
