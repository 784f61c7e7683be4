import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { FitOptions, Strategy } from '../../src/engine/types';
import { connectWorkspace } from '../../src/workspace';
import { inlineSpawner } from '../../src/workspace/pool/inline';
import type { NewInstrument } from '../../src/workspace/types';
import { serveWorkspace } from '../../src/workspace/worker';
import { temporaryFolder } from './folder';
import { csv, garchPrices, weekdays } from './prices';

export const dates = weekdays(420);
export const prices = garchPrices(420);
const MODEL: FitOptions = { variance: 'garch', dist: 't' };

export function connect(directory: string, spawn = inlineSpawner(serveWorkspace)) {
  const workspace = connectWorkspace({ directory, spawn, size: 1 });
  onTestFinished(() => workspace.close());
  return workspace;
}

/** An empty workspace beside a folder of price files. */
export function openDesk(spawn?: Parameters<typeof connect>[1]) {
  const folder = temporaryFolder();
  const directory = join(folder, 'workspace');
  const workspace = connect(directory, spawn);

  const write = (file: string, content: string) => {
    writeFileSync(join(folder, file), content);
    return join(folder, file);
  };
  const source = (file: string, seriesName: string) =>
    ({ kind: 'file', path: join(folder, file), seriesName, readOptions: {} }) as const;

  async function add(file: string, seriesName: string, rest: Partial<NewInstrument> = {}) {
    const instruments = [{ source: source(file, seriesName), options: MODEL, ...rest }];
    const [outcome] = await workspace.call('instrument.add', { instruments });
    if ('error' in outcome) throw new Error(outcome.error.message);
    return outcome.row.id;
  }

  /** Writes rows `start` to `end` of a series to the file of its name. */
  const writePrices = (name: string, start: number, end: number, values = prices) =>
    write(`${name}.csv`, csv(dates, { Close: values }, start, end));

  return {
    folder,
    directory,
    workspace,
    write,
    source,
    add,
    writePrices,
    link(name: string, end = 400, values = prices, rest: Partial<NewInstrument> = {}) {
      writePrices(name, 0, end, values);
      return add(`${name}.csv`, name, rest);
    },
    update: async (strategy?: Strategy) =>
      (await workspace.call('workspace.update', { trigger: 'manual', strategy })).outcomes,
    row: async (id: number) => (await workspace.call('instrument.detail', { id })).row,
    ledger: (id: number) => workspace.call('instrument.ledger', { id }),
    returns: async (id: number) => (await workspace.call('instrument.forecast', { id })).series.values,
  };
}
