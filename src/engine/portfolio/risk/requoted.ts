import type { BookPnl, PnlCause, PositionRisk } from '../types';

const keyOf = ({ label, instrument, currency }: PositionRisk): string =>
  [label ?? instrument, currency].join('\n');

/** What a new quote shows beyond the moves of the risk factors, and its cause. */
function surpriseOf(before: PositionRisk, now: PositionRisk, explained: number): [PnlCause, number] | null {
  if (before.greeks && now.greeks && now.units)
    return [
      'volatility',
      ((before.units ?? 0) * (now.value ?? 0)) / now.units - (before.value ?? 0) - explained,
    ];
  if (before.spread === undefined || now.spread === undefined || before.spreadSeries) return null;
  return ['rate', -(before.dv01 ?? 0) * (now.spread - before.spread)];
}

/**
 * Where today's positions quote an option or a bond that was held at the close before, its P&L runs to that quote.
 * The difference is a move of its own implied volatility or spread. `before` is in the order of the P&L's positions.
 */
export function requoted(pnl: BookPnl, before: PositionRisk[], today: PositionRisk[]): BookPnl {
  const quotes = new Map(today.map((position) => [keyOf(position), position]));
  const whole = { ...pnl, causes: { ...pnl.causes } };
  whole.positions = pnl.positions.map((part, at) => {
    const now = before[at]?.label === part.label ? quotes.get(keyOf(before[at])) : undefined;
    const [cause, surprise] = (now && surpriseOf(before[at], now, part.profit)) ?? [];
    if (!cause || !surprise) return part;
    whole.profit += surprise;
    whole.causes[cause] += surprise;
    return {
      ...part,
      profit: part.profit + surprise,
      causes: { ...part.causes, [cause]: part.causes[cause] + surprise },
    };
  });
  return whole;
}
