import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { Portfolio } from '../../src/engine/portfolio/types';
import { json, text, volcast } from '../cli/in-process';
import { writeDeskFiles } from './desk-files';
import { numbersIn } from './market';

const folder = mkdtempSync(join(tmpdir(), 'volcast-contracts-'));
afterAll(() => rmSync(folder, { recursive: true }));
const files = writeDeskFiles(folder, '2025-06-27');
const prices = ['--prices', files.prices, '--prices', files.curve, '--currency', 'EUR'];

test('a file of contracts in two currencies answers shocks, a what-if and a backtest', async () => {
  const shocks = ['vol=10', 'curve=1bp', 'USD=-10'].flatMap((shock) => ['--shock', shock]);
  const questions = [
    ...shocks,
    '--hold-others',
    '--trade',
    'QLMT 18DEC26 100 P=100',
    '--backtest',
    '--start',
    '2025-05-01',
  ];
  const { books } = (await json(
    'portfolio',
    files.positions,
    ...prices,
    '--interest-rate',
    'EUR=2',
    ...questions,
  )) as Portfolio;
  const [{ positions, scenarios, options, curves, notModelled, headline, afterTrade, backtest }] = books;
  expect(positions.map(({ type }) => type)).toEqual([
    'stock',
    'put',
    'call',
    'put',
    'future',
    'bond',
    'bond',
    'forward',
  ]);
  expect(positions[3].value).toBeCloseTo((-80 * 100 * 4.2) / 1.25, 4);
  expect(notModelled.map(({ instrument }) => instrument)).toEqual(['Payer 10y']);
  expect(scenarios[0].profit / (10 * (options?.greeks.vega ?? NaN))).toBeCloseTo(1, 0);
  // The curve also discounts the options and the forward, which its DV01 leaves out.
  const ofBonds = scenarios[1].largest.filter(({ instrument }) => instrument.startsWith('Treasury'));
  expect(ofBonds.reduce((sum, { profit }) => sum + profit, 0) / -(curves?.[0].dv01 ?? NaN)).toBeCloseTo(1, 2);
  expect(scenarios[2].profit).toBeLessThan(0);
  expect(afterTrade?.headline.var).toBeLessThan(headline.var);
  expect(backtest?.days.at(-1)?.date).toBe('2025-06-27');
  expect(numbersIn(books).every(Number.isFinite)).toBe(true);
});

test('tenors that do not call themselves yields are read as yields, and only contracts bring their tables', async () => {
  const [curve, positions] = [join(folder, 'euro.csv'), join(folder, 'note.csv')];
  writeFileSync(curve, readFileSync(files.curve, 'utf8').replace(/.*/, 'Date,EUR 3M,EUR 2Y,EUR 10Y,EUR 30Y'));
  writeFileSync(positions, 'Instrument,Type,Quantity,Coupon,Maturity\nNote,bond,1000000,4,2033-01-15\n');
  const ofBond = await text('portfolio', positions, '--prices', curve);
  expect(ofBond).toMatch(/DV01 by tenor .* EUR 10Y/);
  expect(ofBond).not.toMatch(/Greeks/);
  writeFileSync(positions, 'Instrument,Type,Quantity,Strike,Expiry\nQLMT,,5,,\nQLMT,call,1,,2026-01-16\n');
  expect((await volcast('portfolio', positions, '--prices', files.prices)).stderr).toMatch(
    /note\.csv, row 3, column Strike/,
  );
});
