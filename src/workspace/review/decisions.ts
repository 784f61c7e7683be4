import { InputError } from '../../engine/errors';
import { canAccept, faultyDays, isSame, keyOf } from '../../findings/acceptance';
import type { FindingKey, Review } from '../../findings/types';
import { leavesOut } from '../../imports/returns';
import type { Correction, Selection } from '../../imports/types';
import type { Fitted } from '../instruments/load';
import { openFault } from '../instruments/row';
import { reviewOf } from './reassess';

export function withDecision(fitted: Fitted, keys: FindingKey[], acceptedOn: string | null): Review {
  const { name, summary } = fitted.instrument;
  const review = reviewOf(fitted);
  const others = review.accepted.filter((each) => !keys.some((key) => isSame(each, key)));
  if (acceptedOn === null) return { ...review, accepted: others };
  const added = keys.map((key) => {
    const fault = openFault(fitted.instrument);
    if (fault && isSame(keyOf(fault), key))
      throw new InputError(
        'not-acceptable',
        `The finding "${key.code}" holds up the update of ${name}, so it cannot be accepted. Correct the file, or exclude the day.`,
      );
    const finding = summary.warnings.find((found) => isSame(keyOf(found), key));
    if (!finding) {
      const place = key.date ? ` of ${key.date}` : '';
      throw new InputError('no-finding', `${name} has no finding "${key.code}"${place} any more.`);
    }
    if (!canAccept(finding)) {
      const text = `The finding "${key.code}" is about the fit of ${name}, not its data, so it cannot be accepted. Fit it again as the finding says.`;
      throw new InputError('not-acceptable', text);
    }
    return { ...keyOf(finding), on: finding.acceptedOn ?? acceptedOn };
  });
  return { ...review, accepted: [...others, ...added] };
}

/** A correction replaces an earlier one of its day, so that repeating it splits nothing twice. */
export function withCorrections(
  { instrument, history }: Fitted,
  add: Correction[],
  remove: string[],
): Selection {
  const { name, selection } = instrument;
  const isStored = (date: string): boolean => history.dates?.includes(date) ?? false;
  const faulty = openFault(instrument)?.dates ?? [];
  const stray = add.find(
    ({ kind, date }) => !isStored(date) && !(kind === 'exclude' && faulty.includes(date)),
  );
  if (stray) throw new InputError('no-such-day', `${name} has no value on ${stray.date}. Check the date.`);
  const replaced = [...remove, ...add.map(({ date }) => date)];
  const kept = (selection.corrections ?? []).filter(({ date }) => !replaced.includes(date));
  return { ...selection, corrections: [...kept, ...add] };
}

/** A day whose row is faulty was never stored, so dropping its exclusion could only pretend to bring it back. */
export function checkExclusionsKept({ instrument, history }: Fitted, wanted: Selection): void {
  const isLeftOut = leavesOut(wanted);
  const excluded = new Set(instrument.selection.corrections?.map(({ date }) => date));
  const needed = faultyDays(history.warnings).find(
    (date) => excluded.has(date) && !isLeftOut(date) && !history.dates?.includes(date),
  );
  if (!needed) return;
  throw new InputError(
    'faulty-day',
    `The file of ${instrument.name} has no usable value on ${needed}, so that day cannot be taken back in. Correct its row in the file: the next update then takes it in.`,
  );
}
