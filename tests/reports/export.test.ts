import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CFB, read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { describe, expect, test, vi } from 'vitest';
import { exportReport, exportToFolder } from '../../src/workspace/reporting';
import { dates, openDesk, prices } from '../workspace/desk';

vi.mock('../../src/reports/limits', async (original) => ({
  ...(await original()),
  depthOf: (count) => ['thorough', 'thorough', 'standard'][count] ?? 'condensed',
  CONDENSED_BACKTEST_DAYS: 60,
}));

const QUICK = { variance: 'garch', dist: 'normal' };
const TAG = '<img src=x onerror="alert(1)"></title><script>';

function openReportDesk() {
  const desk = openDesk();
  return {
    ...desk,
    /** The last `count` prices, so that the instrument is up to date. */
    hold(file, count, rest = {}) {
      desk.writePrices(file, prices.length - count, prices.length);
      return desk.add(`${file}.csv`, file, { options: QUICK, ...rest });
    },
    async report(name, request = {}) {
      await exportReport(desk.workspace, { path: join(desk.folder, name), ...request });
      return readFileSync(join(desk.folder, name));
    },
    async reports() {
      const formats = ['html', 'xlsx', 'csv'];
      const { paths } = await exportToFolder(desk.workspace, { folder: desk.folder, formats });
      const [html, xlsx, csv] = paths.map((path) => readFileSync(path));
      const book = read(xlsx, { cellNF: true });
      return {
        html: html.toString(),
        xlsx,
        book,
        sheet: (name) => utils.sheet_to_json(book.Sheets[name]),
        rows: Papa.parse(csv.toString(), { header: true, skipEmptyLines: true, dynamicTyping: true }).data,
      };
    },
  };
}

const textOf = (html) => html.replace(/<style>.*?<\/style>/s, '').replace(/<[^>]+>/g, ' ');
const sectionsOf = (html) => html.match(/<section>.*?<\/section>/gs);

test("every format gives the workspace's own figures, for a short position too", async () => {
  const desk = openReportDesk();
  const id = await desk.hold('AAA', 320);
  const position = { value: 2_000_000, side: 'short', currency: 'EUR' };
  await desk.workspace.call('instrument.setPosition', { id, position });
  const { fit } = await desk.workspace.call('instrument.detail', { id });
  const risk = await desk.workspace.call('analysis.risk', { id });
  const backtest = await desk.workspace.call('analysis.backtest', { id, start: null });
  const headline = risk.find(({ horizon, level }) => horizon === 1 && level === 0.99);
  const volatility = fit.forecast.days[0].volatility.mean;
  const { html, book, sheet, rows } = await desk.reports();

  for (const expected of [
    `${(volatility * Math.sqrt(252)).toFixed(1)}%`,
    `the short position of €2,000,000 loses more than €${Math.round(headline.money.var).toLocaleString('en-GB')}`,
    backtest.verdict,
    backtest.warnings[0].message.replaceAll("'", '&#39;'),
    fit.provenance.dataHash,
    join(desk.folder, 'AAA.csv'),
    'weak prior',
    'fast; seed 1',
    `Volcast ${fit.provenance.version}`,
  ])
    expect(textOf(html)).toContain(expected);
  expect(sectionsOf(html).map((section) => /<h3>([\w -]+)/.exec(section)[1])).toEqual([
    'Volatility forecast',
    'Value-at-risk and expected shortfall',
    'Parameters',
    'Model comparison',
    'Residual diagnostics',
    'Backtest',
    'Provenance',
  ]);
  expect(html.match(/<svg /g)).toHaveLength(5);
  expect(html).not.toMatch(/NaN|Infinity|undefined|<script|<link|<image|src=|url\((?!#)|href="(?!#)/);

  expect(sheet('Summary')).toMatchObject([
    { Side: 'short', 'Volatility (daily %)': volatility, '1-day 99% VaR (%)': headline.var },
  ]);
  expect(sheet('Risk').map((row) => row['ES (money)'])).toEqual(risk.map(({ money }) => money.es));
  expect(sheet('Forecast')).toHaveLength(252);
  const exceeded = sheet('Backtest days').filter((row) => row['Highest level exceeded'] >= 0.95);
  expect(exceeded).toHaveLength(backtest.levels[0].exceptions);
  // Excel counts days from 30 December 1899.
  const serial = (Date.parse(dates.at(-1)) - Date.UTC(1899, 11, 30)) / 86_400_000;
  expect(book.Sheets.Summary.C2).toMatchObject({ t: 'n', v: serial, w: dates.at(-1) });

  expect(rows).toMatchObject([
    {
      name: 'AAA',
      as_of: dates.at(-1),
      volatility_daily_pct: volatility,
      var_10d_97_5_long_pct: fit.risk.find(({ horizon, level }) => horizon === 10 && level === 0.975).var,
      position_var_1d_99: headline.money.var,
      beta: fit.parameters.beta.estimate,
      data_hash: fit.provenance.dataHash,
    },
  ]);
});

test('names and currencies stay text in every format', async () => {
  const desk = openReportDesk();
  const names = ['=1+1', TAG, '@A;=B _x0041_', '-2'];
  for (const [index, name] of names.entries()) {
    const id = await desk.hold(`S${index}`, 80, { name });
    await desk.workspace.call('instrument.setPosition', {
      id,
      position: { value: 5, side: 'long', currency: '=<i>' },
    });
  }
  const { html, xlsx, sheet, rows } = await desk.reports();
  const alone = (await desk.report('one.html', { ids: [2] })).toString();

  for (const page of [html, alone]) {
    expect(page).not.toMatch(/<img|<script|<i>/);
    expect(page).toContain('&lt;img src=x onerror=&quot;alert(1)&quot;&gt;&lt;/title&gt;&lt;script&gt;');
  }
  expect(
    sheet('Summary')
      .map((row) => row.Instrument)
      .sort(),
  ).toEqual(names.toSorted());
  const { FileIndex } = CFB.read(xlsx, { type: 'buffer' });
  expect(FileIndex.filter(({ content }) => /<f[ >]/.test(Buffer.from(content ?? []).toString()))).toEqual([]);
  expect(rows.map((row) => row.name).sort()).toEqual(["'-2", "'=1+1", "'@A;=B _x0041_", TAG]);
  expect(rows[0].position_currency).toBe("'=<i>");
});

test('stale, failed and unconverged figures are marked in every section, sheet and row', async () => {
  const desk = openReportDesk();
  await desk.link('Old', 310, prices, { options: { ...QUICK, iterations: 1 } });
  await desk.hold('Lost', 80);
  rmSync(join(desk.folder, 'Lost.csv'));
  await desk.update();
  const { html, book, sheet, rows } = await desk.reports();
  const marks = { Lost: ['Update failed'], Old: ['Stale', 'Not converged'] };

  expect(sectionsOf(html)).toHaveLength(14);
  for (const section of sectionsOf(html)) {
    const [header] = section.split('</header>');
    const shown = [...header.matchAll(/class="mark">([^<]+)/g)].map((match) => match[1]);
    expect(shown).toEqual(marks[/<bdi>(\w+)/.exec(header)[1]]);
  }
  for (const row of book.SheetNames.filter((name) => name !== 'Notes').flatMap(sheet))
    expect(row.Marks).toBe(marks[row.Instrument].join(', '));
  expect(rows).toMatchObject([
    { status: 'failed', converged: true, warnings: expect.stringContaining('Lost.csv') },
    { status: 'stale', converged: false, warnings: expect.stringContaining('did not converge') },
  ]);
});

test('a series without dates is reported, with the reason why it has no backtest', async () => {
  const desk = openReportDesk();
  const path = desk.write('bare.csv', `Close\n${prices.join('\n')}\n`);
  const { series } = await desk.workspace.call('file.preview', { path });
  await desk.add('bare.csv', series[0].name, { options: { order: [2, 1], dist: 'normal' } });
  const { html, sheet } = await desk.reports();
  expect(textOf(html)).toMatch(/Not available\. .* has no dates/);
  expect(textOf(html)).toContain('GARCH(2,1), normal (in use)');
  expect(html).not.toMatch(/NaN|undefined/);
  expect(sheet('Warnings').at(-1).Warning).toMatch(/^No backtest: .* has no dates/);
});

test('a report of many instruments is condensed, says so, and keeps every finding', async () => {
  const desk = openReportDesk();
  for (const name of ['A', 'B', 'C']) await desk.hold(name, 400);
  const { html, book, sheet } = await desk.reports();
  expect(html).not.toContain('class="chart"');
  for (const term of ['Models', 'Backtest', 'Diagnostics', 'Provenance'])
    expect(html.split(`<dt>${term}</dt>`)).toHaveLength(4);
  for (const text of [html, JSON.stringify(sheet('Notes'))])
    expect(text).toContain('This report is condensed');
  expect(new Set(sheet('Backtest').map((row) => row.Days))).toEqual(new Set([60]));
  expect(sheet('Models')).toHaveLength(18);
  expect(book.SheetNames).not.toContain('Returns');
});

describe('an export that fails', () => {
  test('while printing, or is cancelled then, spares the previous file and leaves no other', async () => {
    const desk = openReportDesk();
    await desk.hold('A', 80);
    const previous = await desk.report('out.pdf', { printToPdf: async (html) => Buffer.from(html) });
    expect(previous.toString()).toMatch(/^<!doctype html>/);
    const before = readdirSync(desk.folder);

    const crash = () => Promise.reject(new Error('printer gone'));
    await expect(desk.report('out.pdf', { printToPdf: crash })).rejects.toThrow('printer gone');
    const stop = new AbortController();
    const cancel = async () => (stop.abort(), Buffer.from('late'));
    await expect(desk.report('out.pdf', { printToPdf: cancel, signal: stop.signal })).rejects.toThrow(
      'Cancelled',
    );
    expect(readdirSync(desk.folder)).toEqual(before);
    expect(readFileSync(join(desk.folder, 'out.pdf'))).toEqual(previous);
  });

  test('in one format still writes the others', async () => {
    const desk = openReportDesk();
    await desk.hold('A', 80);
    const request = {
      folder: desk.folder,
      formats: ['pdf', 'csv'],
      printToPdf: () => Promise.reject(new Error('no')),
    };
    await expect(exportToFolder(desk.workspace, request)).rejects.toThrow('no');
    expect(readdirSync(desk.folder).filter((name) => name.startsWith('volcast-report'))).toEqual([
      expect.stringMatching(/^volcast-report-\d{4}-\d\d-\d\d\.csv$/),
    ]);
  });

  test('is refused before any work where its path or its workspace will not do', async () => {
    const desk = openReportDesk();
    await expect(desk.report('out.csv')).rejects.toThrow('no instrument');
    await desk.hold('A', 80);
    const source = readFileSync(join(desk.folder, 'A.csv'));
    const onProgress = vi.fn();
    await expect(desk.report('out.docx', { onProgress })).rejects.toThrow(
      'End it in .pdf, .html, .xlsx or .csv',
    );
    await expect(desk.report('none/out.html', { onProgress })).rejects.toThrow('its folder does not exist');
    await expect(desk.report('A.csv', { onProgress })).rejects.toThrow('holds the prices of A');
    expect(onProgress).not.toHaveBeenCalled();
    expect(readFileSync(join(desk.folder, 'A.csv'))).toEqual(source);
  });
});
