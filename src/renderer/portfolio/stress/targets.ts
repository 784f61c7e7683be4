import { computed, type ComputedRef } from 'vue';
import { curvesAmong } from '../../../engine/contracts/curve/names';
import type { Shock } from '../../../engine/portfolio/types';
import { wideShockLabel } from '../../../format/book';
import type { BookDetail } from '../../../workspace/books/types';
import type { AmountRule } from '../../forms/amount';
import { useTradables } from '../tradables';

interface ShockTargets {
  /** The instruments, after the implied volatilities and curves of a book that has any. */
  names: ComputedRef<string[]>;
  isYield(name: string): boolean;
  fieldOf(name: string): { label: string } & Pick<AmountRule, 'unit'>;
  toShock(name: string, amount: number): Shock;
  toLine(shock: Shock): { instrument: string; amount: number };
}

const BASIS_POINTS = { label: 'Move, basis points', unit: 'bp' } as const;

/** All of a kind, and each one where there are several. */
const targetsOf = (kind: string, names: string[] = []): string[] =>
  names.length > 1 ? [kind, ...names.map((name) => `${kind}:${name}`)] : names.map(() => kind);

/** What a stress test of this book can move, as the form names and sizes it. */
export function useShockTargets(book: () => BookDetail): ShockTargets {
  const tradables = useTradables(book);
  const isYield = (name: string): boolean => tradables.sizeOf(name) === 'dv01';
  const discountsOnCurve = computed(
    () =>
      book().risk.positions.some(({ type = '' }) => ['call', 'put', 'forward'].includes(type)) &&
      book().choices.interestRate == null &&
      curvesAmong(tradables.names.value).some(({ tenors }) => tenors.length > 1),
  );
  const wide = computed(() => {
    const { options, curves } = book().risk;
    const targets = [
      ...targetsOf(
        'vol',
        options?.underlyings.map(({ instrument }) => instrument),
      ).map((instrument) => ({ instrument, unit: 'points' as const })),
      ...targetsOf(
        'curve',
        curves?.map(({ curve }) => curve) ?? (discountsOnCurve.value ? ['curve'] : []),
      ).map((instrument) => ({ instrument, unit: 'bp' as const })),
    ];
    return new Map(targets.map((target) => [wideShockLabel(target.instrument), target]));
  });
  return {
    names: computed(() => [...wide.value.keys(), ...tradables.names.value]),
    isYield,
    fieldOf(name) {
      const unit = wide.value.get(name)?.unit;
      if (unit === 'points') return { label: 'Move, points' };
      return unit || isYield(name) ? BASIS_POINTS : { label: 'Move, %', unit: 'percent' };
    },
    toShock(name, amount) {
      const target = wide.value.get(name);
      return target
        ? { ...target, move: amount }
        : { instrument: name, move: isYield(name) ? amount / 100 : amount };
    },
    toLine({ instrument, move, unit }) {
      if (unit) return { instrument: wideShockLabel(instrument), amount: move };
      return { instrument, amount: isYield(instrument) ? Number((100 * move).toPrecision(15)) : move };
    },
  };
}
