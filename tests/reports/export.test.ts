import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CFB } from '@e965/xlsx';
import { describe, expect, test, vi } from 'vitest';
import { depthOf } from '../../src/reports/limits';
import { forPaperAlone } from '../../src/reports/pdf-options';
import { exportToFolder } from '../../src/workspace/reporting';
import { Store } from '../../src/workspace/store/store';
import { volcast } from '../cli/in-process';
import { dates, prices } from '../workspace/desk';
import { csv } from '../workspace/prices';
import { openReportDesk, QUICK, TAG, textOf } from './support';

vi.mock('../../src/reports/limits', async (original) => ({
  ...(await original()),
  depthOf: vi.fn((count) => (count > 2 ? 'condensed' : 'standard')),
  CONDENSED_BACKTEST_DAYS: 60,
}));

const sectionsOf = (html) => html.match(/<section>.*?<\/section>/gs);

test("every format gives the workspace's own figures, for a short position too", async () => {
  vi.mocked(depthOf).mockReturnValueOnce('thorough');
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
    `(${(100 * Math.expm1(headline.var / 100)).toFixed(2)}%)`,
    `${(fit.forecast.terms[2].realised.q95 * Math.sqrt(252)).toFixed(1)}%`,
    backtest.verdict,
    backtest.warnings[0].message,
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
    'Backtest',
    'Residual diagnostics',
    'Parameters',
    'Model comparison',
    'Provenance',
  ]);
  expect(html.match(/<svg /g)).toHaveLength(5);
  expect(backtest.verdict).toContain('short position');
  expect(textOf(html)).not.toMatch(/NaN|Infinity|undefined/);
  expect(html).not.toMatch(/<script|<link|<image|src=|url\((?!#|data:font)|href="(?!#)/);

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
      volatility_daily_day252_pct: expect.closeTo(fit.forecast.days[251].volatility.mean, 2),
      held_es_1d_99: headline.share.es,
      var_10d_97_5_long_pct: fit.risk.find(({ horizon, level }) => horizon === 10 && level === 0.975).var,
      position_var_1d_99: headline.money.var,
      beta: fit.parameters.beta.estimate,
      data_hash: fit.provenance.dataHash,
    },
  ]);
});

test("auto's evidence, which is of its last ten years, is not weighed against that of the whole series", async () => {
  vi.mocked(depthOf).mockReturnValueOnce('thorough');
  const desk = openReportDesk();
  await desk.hold('AAA', 120, { options: { variance: 'auto' } });
  const [auto, ...rivals] = (await desk.reports()).sheet('Models');
  expect(auto.Model).toMatch(/^Auto/);
  expect(auto).not.toHaveProperty('Probability');
  expect(rivals.reduce((sum, row) => sum + row.Probability, 0)).toBeCloseTo(1, 9);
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
  const ids = [...html.matchAll(/ id="([^"]+)/g)].map(([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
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
  expect(textOf(html)).toContain('GARCH(2,1), normal in use');
  expect(textOf(html)).not.toMatch(/NaN|undefined/);
  expect(sheet('Warnings').at(-1).Warning).toMatch(/^No backtest: .* has no dates/);
});

test('a report of many instruments is condensed, says so, and keeps every finding', async () => {
  const desk = openReportDesk();
  for (const name of ['A', 'B', 'C']) await desk.hold(name, 400);
  const { html, book, sheet } = await desk.reports();
  expect(html).not.toContain('class="chart"');
  for (const term of ['Model', 'Backtest', 'Diagnostics', 'Provenance'])
    expect(html.split(`<dt>${term}</dt>`)).toHaveLength(4);
  for (const text of [html, JSON.stringify(sheet('Notes'))])
    expect(text).toContain('This report is condensed');
  expect(new Set(sheet('Backtest').map((row) => row.Days))).toEqual(new Set([60]));
  expect(sheet('Models')).toHaveLength(15);
  expect(book.SheetNames).not.toContain('Returns');
});

test('a weekly yield is in basis points and weeks, beside a price in its own columns', async () => {
  const desk = openReportDesk();
  await desk.hold('Share', 80);
  const fridays = dates.filter((date) => new Date(date).getUTCDay() === 5);
  desk.write(
    'bund.csv',
    csv(fridays, { 'Bund yield (%)': prices.map((price) => Number((price / 20 - 5).toFixed(4))) }),
  );
  const [{ name }] = (await desk.workspace.call('file.preview', { path: join(desk.folder, 'bund.csv') }))
    .series;
  const id = await desk.add('bund.csv', name, { name: 'Bund', options: QUICK });
  await desk.workspace.call('instrument.setPosition', { id, position: { dv01: 500, currency: 'EUR' } });
  const points = (await desk.workspace.call('analysis.risk', { id }))[2].var;
  const { html, sheet, rows } = await desk.reports();

  const money = Math.round(500 * 100 * points).toLocaleString('en-GB');
  expect(textOf(html)).toContain(
    `a DV01 of €500 loses more than €${money} (${(100 * points).toPrecision(3)} bp) in that week`,
  );
  const [bund, share] = sheet('Summary');
  expect(bund).toMatchObject({ DV01: 500, '1-week 99% VaR (bp)': 100 * points });
  expect(Object.keys(bund).filter((heading) => /%\)|daily/.test(heading))).toEqual([]);
  expect(Object.keys(share).filter((heading) => /bp\)|week/.test(heading))).toEqual([]);
  expect(rows[0]).toMatchObject({ unit: 'percentage points', period: 'week', held_var_1d_99: points });
});

test('an accepted finding is listed apart from the warnings, with its day', async () => {
  const desk = openReportDesk();
  const ticked = prices.with(-3, prices.at(-3) * 0.85);
  const id = await desk.link('Tick', prices.length, ticked, {
    options: QUICK,
    selection: { from: dates[220] },
  });
  const day = dates.at(-3);
  expect((await desk.reports()).rows[0]).toMatchObject({
    warnings: expect.stringContaining(day),
    accepted: null,
  });

  expect((await volcast('review', 'Tick', '--accept', day, '--workspace', desk.directory)).status).toBe(0);
  const { html, sheet, rows } = await desk.reports({ ids: [id] });
  expect(rows[0].accepted).toMatch(new RegExp(`${day}.*Accepted on \\d{4}`));
  expect(rows[0].warnings ?? '').not.toContain(day);
  expect(sheet('Warnings').filter(({ Kind }) => Kind === 'accepted')).toHaveLength(1);
  expect(html).toMatch(/<dt>Accepted<\/dt>.*Accepted on/);
});

test.each([
  ['posterior', `UPDATE posteriors SET posterior = '{' WHERE instrument_id = ?`],
  ['summary', `UPDATE instruments SET summary = '{' WHERE id = ?`],
])('an instrument with a damaged %s is named first, and the rest go out with status 1', async (_, damage) => {
  const desk = openReportDesk();
  await desk.hold('Sound', 80);
  const id = await desk.hold('Torn', 80);
  const store = new Store(desk.directory);
  store.run(damage, id);
  store.close();

  const { html, book, sheet, rows } = await desk.reports();
  expect(textOf(html)).toMatch(
    /Made by Volcast on [^A-Z]*[A-Z][^.]* Missing from this report Torn :.* Sound /,
  );
  expect([book.SheetNames[0], sheet('Missing')[0].Name]).toEqual(['Missing', 'Torn']);
  expect(rows).toMatchObject([
    { name: 'Torn', status: 'missing', var_1d_99_long_pct: null },
    { name: 'Sound' },
  ]);

  const out = ['--out', join(desk.folder, 'out.csv'), '--workspace', desk.directory];
  const { status, stdout, stderr } = await volcast('report', ...out, '--json');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Torn is missing')]);
  expect(JSON.parse(stdout)).toMatchObject({ instruments: ['Sound'], missing: [{ name: 'Torn' }] });
  expect(await volcast('report', 'Torn', ...out)).toMatchObject({ status: 1, stdout: '' });
});

test('a page carries the font of each script that it uses, and the printer loads each before it prints', async () => {
  const desk = openReportDesk();
  await desk.hold('A', 80, { name: 'Łódź Сбер Việt' });
  const html = (await desk.report('out.html')).toString();
  const [, preloaded] = /::after \{ content: '(.*?)'/.exec(forPaperAlone(html).split('</style>')[1]);
  const faces = [...html.matchAll(/url\(data:font[^)]+\); unicode-range: ([^;]+)/g)];
  expect(faces).toHaveLength(10);
  for (const [, ranges] of faces) {
    const spans = ranges.split(',').map((range) =>
      range
        .slice(2)
        .split('-')
        .map((hex) => parseInt(hex, 16)),
    );
    const codes = [...preloaded.replaceAll(' ', '')].map((letter) => letter.codePointAt(0));
    expect(
      codes.some((code) => spans.some(([low, high = low]) => code >= low && code <= high)),
      ranges,
    ).toBe(true);
  }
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
