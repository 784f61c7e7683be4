// What should the reader know of the range, realised variance and implied volatility behind a fit?
import { RECOMMENDED_MODEL } from '../catalogue';
import { marginOf } from '../forecast/margin';
import { INPUT_LABELS } from '../labels';
import { FEWEST_INPUT_DAYS } from '../models/auto/choice';
import { WINDOW } from '../models/auto/likelihood';
import { quantile } from '../numerics/statistics';
import { INPUT_NAMES, observationsOf } from '../observations';
import type { InputName, ReturnSeries, Warning } from '../types';
import type { CheckedFit } from './fitted';
import { note, setting, warning, words } from './words';

/** An input has stopped once so many of the last days lack it. */
const STOPPED_DAYS = 3;
/** Gaps are worth a note from this share of the days. */
const NOTED_GAPS = 0.02;
/** A value is unusual at this many times the median of the month before. An implied volatility is no variance, and steadier. */
const UNUSUAL: Record<InputName, number> = { range: 4, realised: 4, implied: 1.3 };
/** How many of the last days can still weigh on the next. */
const RECENT_DAYS: Record<InputName, number> = { range: 10, realised: 10, implied: 1 };
const MONTH = 22;
/** By so much, one unusual value's effect on the volatility is a note, and a warning. */
const EFFECTS = { note: 1.1, warning: 1.3 };

interface Input extends CheckedFit {
  name: InputName;
  column: Float64Array;
}

export function inputFindings(fitted: CheckedFit): Warning[] {
  const { posterior, series } = fitted;
  const { variance, inputs = [] } = posterior.model;
  if (variance !== RECOMMENDED_MODEL || (!series.inputs && inputs.length === 0)) return [];
  const columns = observationsOf(series, posterior.count);
  return INPUT_NAMES.flatMap((name) => {
    const column = columns[name];
    if (!column) return inputs.includes(name) ? absent(name) : [];
    const input = { ...fitted, name, column };
    const found = [coverage(input), inputs.includes(name) && unusualValue(input)];
    return found.filter((finding) => finding !== false);
  });
}

const subjectOf = (name: InputName): string =>
  INPUT_LABELS[name].replace(/^./, (first) => first.toUpperCase());
const dayOf = ({ dates }: ReturnSeries, day: number): string => dates?.[day] ?? `day ${day + 1}`;
const factsOf = ({ dates }: ReturnSeries, day: number): Pick<Warning, 'dates'> =>
  dates ? { dates: [dates[day]] } : {};

const absent = (name: InputName): Warning =>
  note(
    'input-stopped',
    `The model was fitted with ${INPUT_LABELS[name]}, which the series now lacks, so the forecast does without it. Fit the model again.`,
  );

/** Says that an input has stopped, is too short to use, starts late or has gaps. */
function coverage({ name, column, series, posterior }: Input): Warning | false {
  const start = Math.max(0, column.length - WINDOW);
  const recent = column.subarray(start);
  const isKnown = (value: number): boolean => value > 0;
  const known = recent.reduce((count, value) => count + Number(isKnown(value)), 0);
  if (known === 0) return false;
  const subject = subjectOf(name);
  const [first, last] = [start + recent.findIndex(isKnown), column.findLastIndex(isKnown)];
  if (column.length - 1 - last >= STOPPED_DAYS) {
    const text = `${subject} has had no usable value since ${dayOf(series, last)}, so the forecast does without it until it comes again.`;
    return note('input-stopped', text, factsOf(series, last));
  }
  if (!posterior.model.inputs?.includes(name)) {
    const when =
      known < FEWEST_INPUT_DAYS
        ? `once ${FEWEST_INPUT_DAYS} days have it, and ${known} do`
        : 'at the next full fit';
    return note('input-unused', `${subject} is not used yet. Auto takes it up ${when}.`);
  }
  const missing = column.length - first - known;
  const remarks = [
    first - start > MONTH && `starts on ${dayOf(series, first)}`,
    missing > NOTED_GAPS * known &&
      `is missing or unusable on ${missing} of the last ${column.length - first} days`,
  ].filter(Boolean);
  const text = `${subject} ${remarks.join(', and ')}. Days without it count by their closes.`;
  return remarks.length > 0 && note('input-gaps', text, { figures: { known, missing } });
}

/** The recent value that is furthest out of line, if today's volatility would be materially different without it. */
function unusualValue(input: Input): Warning | false {
  const { name, series, posterior } = input;
  const day = mostUnusualDay(input);
  if (day < 0) return false;
  const volatilityOf = (of: ReturnSeries): number => marginOf(posterior, of).volatilities[posterior.count];
  const factor = volatilityOf(series) / volatilityOf(withoutValue(series, name, day));
  // A wide day that counts for less than its close alone would is no sign of a wrong high or low.
  const effect = name === 'implied' ? Math.max(factor, 1 / factor) : factor;
  if (!(effect > EFFECTS.note)) return false;
  const change = `${factor > 1 ? 'raises' : 'lowers'} the volatility and the VaR by ${Math.round(100 * Math.abs(factor - 1))}%`;
  const value = name === 'range' ? 'high or low' : 'value';
  const text = words`${subjectOf(name)} on ${dayOf(series, day)} is out of line with that day's close, and ${change}. If the ${value} is wrong, correct the file or use ${setting('closesOnly')}.`;
  return (effect > EFFECTS.warning ? warning : note)('unusual-input', text, {
    ...factsOf(series, day),
    figures: { factor },
  });
}

/** −1 if no recent day is unusual. Only an implied volatility can do harm by being too low. */
function mostUnusualDay({ name, column }: Input): number {
  const first = Math.max(0, column.length - RECENT_DAYS[name]);
  const before = column.slice(Math.max(0, first - MONTH), first).filter((value) => value > 0);
  const usual = quantile(before.sort(), 0.5);
  let [found, largest] = [-1, UNUSUAL[name]];
  for (let day = first; day < column.length; day++) {
    const ratio = column[day] / usual;
    const size = name === 'implied' ? Math.max(ratio, 1 / ratio) : ratio;
    if (size > largest) [found, largest] = [day, size];
  }
  return found;
}

function withoutValue(series: ReturnSeries, name: InputName, day: number): ReturnSeries {
  const { dates, inputs = { dates: null } } = series;
  const row = dates && inputs.dates ? inputs.dates.indexOf(dates[day]) : day;
  return { ...series, inputs: { ...inputs, [name]: inputs[name]?.with(row, null) } };
}
