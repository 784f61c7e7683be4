import { MISSING } from '../../format';
import { headlineRisk, valueOf, warningsOf } from '../contents';
import type { Dossier } from '../types';
import { markup, type Content, type Markup } from './markup';
import { annualPercent, band, bullets, format, tiles, zone, type Tile } from './parts';

/** A move of less than this share counts as none. */
const NEAR = 0.1;

/** For a manager: four figures, what they mean, and whatever should temper trust in them. */
export function instrumentSummary(dossier: Dossier): Markup {
  const warnings = warningsOf(dossier);
  return markup`${tiles([volatilityTile(dossier), ...riskTiles(dossier), backtestTile(dossier)])}
${bullets([outlook(dossier), lossInWords(dossier), record(dossier), warnings.length === 0 && 'There are no warnings about the data or the fit.'])}
${warnings.length > 0 && markup`<div class="warnings"><h3>Warnings</h3>${bullets(warnings)}</div>`}`;
}

function volatilityTile({ fit }: Dossier): Tile {
  const [{ volatility }] = fit.forecast.days;
  return {
    label: 'Next-day volatility, annual',
    value: annualPercent(volatility.mean, fit),
    detail: `90% band ${band(volatility, (value) => annualPercent(value, fit))}`,
  };
}

function riskTiles(dossier: Dossier): Tile[] {
  const { position, positionRisk } = dossier.row;
  const risk = headlineRisk(dossier);
  return (['var', 'es'] as const).map((measure) => ({
    label: `1-day 99% ${measure === 'var' ? 'value-at-risk' : 'expected shortfall'}`,
    value: format.percent(risk[measure]),
    detail:
      position && positionRisk
        ? `${format.money(positionRisk[measure], position.currency)}, ${position.side}`
        : 'for a long position',
  }));
}

function backtestTile(dossier: Dossier): Tile {
  const backtest = valueOf(dossier.backtest);
  const result = backtest?.levels.at(-1);
  const label = 'Backtest, Basel zone';
  if (!backtest || !result) return { label, value: MISSING, detail: 'not available' };
  const detail = `${format.count(result.exceptions, 'exception')} in ${format.count(backtest.period.count, 'day')}`;
  return { label, value: zone(result.zone), detail };
}

function outlook(dossier: Dossier): string {
  const { fit } = dossier;
  const [next] = fit.forecast.days;
  const before = dossier.row.previousVolatility;
  const since = before === null ? '' : `, against ${annualPercent(before, fit)} a day earlier`;
  const day = next.date ? format.date(next.date) : 'the next day';
  const now = `Volatility for ${day} is forecast at ${annualPercent(next.volatility.mean, fit)} a year (${format.percent(next.volatility.mean)} a day)${since}.`;
  return `${now} ${trend(dossier)}`;
}

function trend({ fit }: Dossier): string {
  const { days } = fit.forecast;
  const [next, inAMonth] = [days[0].volatility.mean, days[21].volatility.mean];
  if (Math.abs(inAMonth / next - 1) < NEAR)
    return 'It is expected to stay near that level over the next 22 days.';
  return `It is expected to ${inAMonth < next ? 'ease' : 'rise'} to ${annualPercent(inAMonth, fit)} in 22 days.`;
}

function lossInWords(dossier: Dossier): string {
  const { position, positionRisk } = dossier.row;
  const risk = headlineRisk(dossier);
  const [holding, limit, average] =
    position && positionRisk
      ? [
          `the ${position.side} position of ${format.money(position.value, position.currency)}`,
          format.money(positionRisk.var, position.currency),
          format.money(positionRisk.es, position.currency),
        ]
      : ['a long position', format.percent(risk.var), format.percent(risk.es)];
  return `There is a 1 in 100 chance that ${holding} loses more than ${limit} on that day. If it does, the average loss is ${average}.`;
}

function record(dossier: Dossier): Content {
  const backtest = valueOf(dossier.backtest);
  if (backtest === null) return 'The model could not be backtested, so its record is unknown.';
  const [whole] = backtest.levels.slice(-1);
  const { recent } = whole;
  const lately =
    recent.zone === whole.zone
      ? ''
      : ` The last ${recent.days} days alone are ${recent.zone}, with ${format.count(recent.exceptions, 'exception')}.`;
  const side = dossier.row.position?.side === 'short' ? ' of a long position' : '';
  return `In the backtest${side}, ${backtest.verdict.replace(/^The/, 'the')}${lately}`;
}
