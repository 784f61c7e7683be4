import type { RecentRecord } from '../../../engine/backtest/types';
import { spansOf } from '../../../engine/calendar/periods';
import { MISSING } from '../../../format';
import { heldSide } from '../../../tables/instruments';
import { headlineRisk, valueOf } from '../../contents';
import { band, bullets, caution, format, tiles, type Tile, zone } from '../elements';
import type { Content } from '../markup';
import { holdingInWords, lossOf, type View } from './view';

/** A move of less than this share counts as none. */
const NEAR = 0.1;

/** For a manager: four figures, what they mean, and whatever should temper trust in them. */
export function instrumentHeadline(view: View): Content {
  const { warnings } = view.findings;
  const backtest = valueOf(view.backtest);
  return [
    tiles([volatilityTile(view), ...riskTiles(view), zoneTile(backtest?.headline, view.figures.period.noun)]),
    bullets([
      `${outlook(view)} ${trend(view)}`,
      lossInWords(view),
      backtest
        ? `In the backtest, ${backtest.verdict.replace(/^The/, 'the')}`
        : 'The model could not be backtested.',
      warnings.length === 0 && 'There are no warnings about the data or the fit.',
    ]),
    caution('Warnings', warnings),
  ];
}

function volatilityTile({ fit, figures }: View): Tile {
  const [{ volatility }] = fit.forecast.days;
  return {
    label: `Next-${figures.period.noun} volatility, annual`,
    value: figures.annual(volatility.mean),
    detail: `90% credible: ${band(volatility, figures.annual)}`,
  };
}

function riskTiles(view: View): Tile[] {
  const { row, figures } = view;
  const risk = headlineRisk(view);
  const held = figures.isLevel ? heldSide(row) : `of a ${heldSide(row)} position`;
  return (['var', 'es'] as const).map((measure) => ({
    label: `1-${figures.period.noun} 99% ${measure === 'var' ? 'value-at-risk' : 'shortfall (ES)'}`,
    value: lossOf(figures, risk, measure),
    detail:
      row.position && risk?.money
        ? `${format.money(risk.money[measure], row.position.currency)}, ${heldSide(row)}`
        : held,
  }));
}

function outlook({ fit, row, figures }: View): string {
  const [next] = fit.forecast.days;
  const { noun } = figures.period;
  const before = row.previousVolatility;
  const since = before === null ? '' : `, against ${figures.annual(before)} a ${noun} earlier`;
  const dated = noun === 'day' ? format.date(next.date) : `the ${noun} to ${format.date(next.date)}`;
  const { mean } = next.volatility;
  return `Volatility for ${next.date ? dated : `the next ${noun}`} is forecast at ${figures.annual(mean)} a year (${figures.amount(mean)} a ${noun})${since}.`;
}

/** Over the next month, or for longer periods the first span that holds several of them. */
function trend({ fit, figures }: View): string {
  const { days, terms, daysPerYear } = fit.forecast;
  const span = spansOf(daysPerYear).find(({ name, horizon }) => horizon > 2 && !name.includes('week'));
  const term = terms.find(({ horizon }) => horizon === span?.horizon);
  if (!span || !term) return '';
  const [now, ahead] = [days[0].volatility.mean, term.volatility.mean];
  const course =
    Math.abs(ahead / now - 1) < NEAR ? 'stay near that, at' : ahead < now ? 'ease to' : 'rise to';
  return `Over the next ${span.name} it is expected to ${course} ${figures.annual(ahead)}, with a 90% prediction interval of ${figures.annual(term.realised.q05)} to ${figures.annual(term.realised.q95)}.`;
}

function lossInWords(view: View): Content {
  const { row, figures } = view;
  const risk = headlineRisk(view);
  if (!risk) return null;
  const amount = (measure: 'var' | 'es'): string => {
    const size = figures.tailLoss(risk, measure);
    if (!row.position || !risk.money) return size;
    return `${format.money(risk.money[measure], row.position.currency)} (${size})`;
  };
  const { noun } = figures.period;
  if (figures.isLevel && !row.position)
    return `There is a 1 in 100 chance of a fall of more than ${amount('var')} in that ${noun}. Such falls average ${amount('es')}.`;
  const share = row.position ? '' : ' of its value';
  return `There is a 1 in 100 chance that ${holdingInWords(row)} loses more than ${amount('var')}${share} in that ${noun}. If it does, the average loss is ${amount('es')}.`;
}

function zoneTile(recent: RecentRecord | undefined, period: string): Tile {
  const label = 'Backtest, Basel zone';
  if (!recent) return { label, value: MISSING, detail: 'not available' };
  const detail = `${format.count(recent.exceptions, 'exception')} in ${format.count(recent.days, period)}`;
  return { label, value: zone(recent.zone), detail };
}
