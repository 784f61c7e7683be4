import { expect, test } from 'vitest';
import { rankModels, rankRecord } from '../../src/engine/comparison/ranking';
import { resolveOptions } from '../../src/engine/options';
import { createFormat } from '../../src/format';
import { scoreVerdict } from '../../src/format/verdict';
import { toOptions, withVariance } from '../../src/renderer/dialogs/model/draft';
import { marksOf } from '../../src/renderer/marks';
import { asCells } from '../../src/renderer/pages/overview/clipboard';
import { overviewColumns } from '../../src/renderer/pages/overview/columns';
import { searchByName } from '../../src/renderer/shell/search';
import { sortRows } from '../../src/renderer/sorting';

const row = (name, extra = {}) => ({
  name,
  source: { kind: 'file' },
  status: 'fresh',
  converged: true,
  warnings: [],
  ...extra,
});
const names = (rows) => rows.map(({ name }) => name);

function sorted(rows, id, unit, descending = false) {
  const column = overviewColumns(rows, createFormat('en-US'), unit).find((each) => each.id === id);
  return names(sortRows(rows, column.value, descending, 'en-US'));
}

test('the Overview sorts by the figure that it shows, which depends on the days in a year', () => {
  const rows = [
    row('coin', { volatility: { mean: 1 }, daysPerYear: 365 }),
    row('share', { volatility: { mean: 1.1 }, daysPerYear: 252 }),
  ];
  expect(sorted(rows, 'volatility', 'daily')).toEqual(['coin', 'share']);
  expect(sorted(rows, 'volatility', 'annual')).toEqual(['share', 'coin']);
});

test('a row that lacks the value is last in either direction', () => {
  const rows = [null, '2020-01-02', '2019-01-02'].map((lastDate) => row(String(lastDate), { lastDate }));
  expect(sorted(rows, 'date', 'daily')).toEqual(['2019-01-02', '2020-01-02', 'null']);
  expect(sorted(rows, 'date', 'daily', true)).toEqual(['2020-01-02', '2019-01-02', 'null']);
});

test('copied rows hold bare numbers in the locale’s decimals, a yield in basis points, and no formula', () => {
  const common = {
    lastDate: '2020-01-02',
    daysPerYear: 252,
    model: resolveOptions({}).model,
    position: null,
  };
  const rows = [
    row('=SUM(A1)\t"x"', {
      ...common,
      volatility: { mean: 1.5 },
      previousVolatility: 2,
      heldRisk: { var: 1234.5, es: 4 },
    }),
    row('10y', {
      ...common,
      levelUnit: 'percent',
      volatility: { mean: 0.06 },
      previousVolatility: null,
      heldRisk: { var: 0.145, es: 0.2 },
    }),
  ];
  const [headings, share, bond] = asCells(rows, createFormat('de-DE'))
    .split('\n')
    .map((line) => line.split('\t'));
  const cells = (line, ...names) => names.map((name) => line[headings.indexOf(name)]);
  expect(cells(share, 'Instrument', 'Change, %', '99% VaR')).toEqual([`"'=SUM(A1) ""x"""`, '-25', '1234,5']);
  expect(cells(bond, 'Unit', 'Volatility, next period', 'Change, %', '99% VaR')).toEqual([
    'bp',
    '6',
    '',
    '14,5',
  ]);
});

test('the model editor leaves the law and the mean to auto, and takes over what it chose', () => {
  const { model, method } = resolveOptions({ variance: 'gjr', dist: 'normal' });
  const auto = withVariance({ ...model, ...method }, 'auto', model);
  expect(Object.keys(toOptions(auto))).not.toContain('dist');
  expect(Object.keys(toOptions(auto))).not.toContain('mean');
  expect(withVariance(auto, 'egarch', { ...model, dist: 't', mean: 'ar1' })).toMatchObject({
    dist: 't',
    mean: 'ar1',
  });
});

test('no mark hides another', () => {
  const labels = (extra) => marksOf(row('Acme', extra)).map(({ label }) => label);
  expect(labels({ status: 'stale', converged: false })).toEqual(['Not converged', 'Stale']);
  const [warning, note] = ['warning', 'note'].map((severity) => ({ code: 'x', severity }));
  expect(labels({ status: 'stale', warnings: [warning] })).toEqual(['Stale', 'Warning']);
  expect(labels({ warnings: [note] })).toEqual(['Up to date']);
  expect(labels({ status: 'warning', source: { kind: 'sample' } })).toEqual(['Warning', 'Sample']);
});

test('a search takes words in any order, without case or accents, and puts beginnings first', () => {
  const rows = ['Banque Générale', 'General Motors', 'Gold (a.k.a. XAU)'].map((name) => ({ name }));
  expect(names(searchByName(rows, 'GENERAL'))).toEqual(['General Motors', 'Banque Générale']);
  expect(names(searchByName(rows, 'mot gen'))).toEqual(['General Motors']);
  expect(names(searchByName(rows, '(a.'))).toEqual(['Gold (a.k.a. XAU)']);
});

test('the short record is ranked by loss, and keeps auto, the yardsticks and each horizon’s best', () => {
  const line = (label, variance, ratio, standing = 'noise') => ({
    label,
    model: variance && resolveOptions({ variance }).model,
    scores: [{ ratio, standing }],
  });
  const leaders = [0.5, 0.6, 0.7, 0.8, 0.9].map((ratio) => line(String(ratio), 'garch', ratio));
  const others = [
    line('auto', 'auto', 1.3),
    line('once best', 'egarch', 1.2, 'best'),
    line('cut', 'aparch', 1.1),
    line('EWMA', null, 1.4),
  ];
  const shown = rankRecord(
    { rows: [...others, ...leaders] },
    resolveOptions({ variance: 'gjr' }).model,
    false,
  );
  expect(shown.map(({ label }) => label)).toEqual([
    '0.5',
    '0.6',
    '0.7',
    '0.8',
    '0.9',
    'once best',
    'auto',
    'EWMA',
  ]);
});

test('a higher log score and a lower QLIKE win, and an untested model is last', () => {
  const models = ['normal', 't', 'skewt'].map((dist) => ({
    model: resolveOptions({ dist }).model,
    forecast: { days: [] },
  }));
  const period = { count: 250, firstDate: '2019-01-02', lastDate: '2019-12-31' };
  const trials = {
    'GARCH(1,1), normal': { reason: 'It diverged.' },
    'GARCH(1,1), Student t': { period, scores: { logScore: -1.25, qlike: 0.5 } },
    'GARCH(1,1), skew-t': { period, scores: { logScore: -1.2, qlike: 0.6 } },
  };
  const laws = (criterion) => rankModels({ models }, trials, criterion).map(({ model }) => model.dist);
  expect(laws('logScore')).toEqual(['skewt', 't', 'normal']);
  expect(laws('qlike')).toEqual(['t', 'skewt', 'normal']);
  expect(
    scoreVerdict(rankModels({ models }, trials, 'logScore'), 'logScore', createFormat('en-US'), 'day'),
  ).toMatch(/skew-t has the best log score, ahead of GARCH\(1,1\), Student t by 0\.0500 a day.*It diverged/);
});

test.each(['fast', 'rt', 'cv', 'mcmc', 'mle'])(
  'the model editor sends %s no setting that it has hidden',
  (method) => {
    const leftOver = { order: [2, 2], refine: true, family: 'diagonal', factor: 'precision', samples: 8 };
    const resolved = resolveOptions(toOptions({ ...leftOver, variance: 'gjr', method }));
    expect(resolved.model.order).toEqual([1, 1]);
    expect(resolved.method.factor).toBe(method === 'rt' || method === 'cv' ? 'precision' : null);
  },
);
