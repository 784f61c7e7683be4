import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recoverSettings } from '../../../src/main/settings/recover';
import { listBackups } from '../../../src/workspace/store/folder';
import { connect } from '../desk';
import { DAYS, writePrices } from '../fixtures/desk';
import { RELEASED, releasedWorkspace, rowsOf } from './support';

const read = (name: string) => readFileSync(join(RELEASED, name), 'utf8');
const { stored, later } = JSON.parse(read('expected.json'));

test("the release's workspace opens with all that the release said of it, and is kept as it was", async () => {
  const { directory, path } = releasedWorkspace();
  const before = rowsOf(path);
  const workspace = connect(directory);
  expect(await workspace.call('workspace.open', null)).toHaveLength(stored.instruments.length);
  for (const { row, parameters, volatility, risk, ledger } of stored.instruments) {
    const { id, name, model, lastDate, position, alertThreshold } = row;
    const detail = await workspace.call('instrument.detail', { id });
    expect(detail.row).toMatchObject({ name, model, lastDate, position, alertThreshold, risk: row.risk });
    expect(await workspace.call('instrument.ledger', { id })).toMatchObject(ledger);
    // These are worked out anew from the stored posterior and prices.
    expect(detail.fit.forecast.days[0].volatility.mean / volatility.mean).toBeCloseTo(1, 3);
    expect(detail.fit.risk[0].var / risk[0].var).toBeCloseTo(1, 3);
    for (const [parameter, { estimate }] of Object.entries<{ estimate: number }>(parameters))
      expect(detail.fit.parameters[parameter].estimate).toBeCloseTo(estimate, 4);
  }
  expect(await workspace.call('runs.list', {})).toMatchObject(stored.runs);
  const kept = listBackups(directory).filter(({ kind }) => kind === 'before-migration');
  expect(kept.map((backup) => rowsOf(backup.path))).toEqual([before]);
});

test('moved with its price files, it goes on updating to the figures that the release reached', async () => {
  const { directory, folder } = releasedWorkspace();
  writePrices(join(folder, 'prices'), DAYS.later);
  const workspace = connect(directory);
  const { outcomes } = await workspace.call('workspace.update', { trigger: 'manual' });
  expect(outcomes.map(({ newDays, result, message }) => (result === 'updated' ? newDays : message))).toEqual([
    3, 3, 6, 3, 3,
  ]);
  for (const [index, { row, ledger: earlier }] of stored.instruments.entries()) {
    const ledger = await workspace.call('instrument.ledger', { id: row.id });
    expect(ledger.slice(0, earlier.length)).toMatchObject(earlier);
    expect(ledger.map(({ volatility }, day) => volatility.mean / later[index][day])).toEqual(
      later[index].map(() => expect.closeTo(1, 2)),
    );
  }
});

test("the release's settings are all kept, with no complaint", () => {
  const { version, ...settings } = JSON.parse(read('settings.json'));
  expect(version).toBe(1);
  expect(recoverSettings(read('settings.json'))).toMatchObject({ values: settings, fault: null });
});
