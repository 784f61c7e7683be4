import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors';
import { optionsOf } from '../../engine/options';
import { workspaceMarket, type Market } from '../../workspace/books/market';
import { loadFitted } from '../../workspace/instruments/load';
import { databasePath } from '../../workspace/store/folder';
import { Store } from '../../workspace/store/store';
import type { InstrumentId } from '../../workspace/types';
import type { InstrumentJob } from './fitting';

interface Stored extends Market {
  /** The stored fit has seen the later days, so an earlier date needs a new one. */
  refitTo: (name: string, to: string) => InstrumentJob;
}

/** Reads the workspace's instruments, and makes no workspace where there is none. */
export async function withStored<Result>(
  directory: string,
  use: (stored: Stored) => Promise<Result>,
): Promise<Result> {
  const empty = new InputError(
    'no-prices',
    `The workspace in ${directory} is empty. Give the prices with --prices FILE, or link them with: volcast add FILE`,
  );
  if (!existsSync(databasePath(directory))) throw empty;
  const store = new Store(directory);
  try {
    const market = workspaceMarket(store);
    if (market.names.length === 0) throw empty;
    const refitTo: Stored['refitTo'] = (name, to) => {
      const {
        history,
        posterior,
        instrument: { selection },
      } = loadFitted(store, market.idOf(name) as InstrumentId);
      return [
        history,
        optionsOf(posterior),
        { ...selection, to: selection.to && selection.to < to ? selection.to : to },
      ];
    };
    return await use({ ...market, refitTo });
  } finally {
    store.close();
  }
}
