import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors';
import type { Instrument } from '../../engine/portfolio/types';
import { workspaceMarket, type Market } from '../../workspace/books/market';
import { databasePath } from '../../workspace/store/folder';
import { Store } from '../../workspace/store/store';

/** Reads the workspace's instruments, and makes no workspace where there is none. */
export async function withStored<Result>(
  directory: string,
  use: (market: Market) => Promise<Result>,
): Promise<Result> {
  const store = existsSync(databasePath(directory)) ? new Store(directory) : null;
  try {
    const market = store && workspaceMarket(store);
    if (market?.names.length) return await use(market);
    throw new InputError(
      'no-prices',
      `The workspace in ${directory} is empty. Give the prices with --prices FILE, or link them with: volcast add FILE`,
    );
  } finally {
    store?.close();
  }
}

/** As it stood on an earlier date, and so without its fit and findings. */
export function cutAt(instrument: Instrument, to: string): Instrument {
  const { series, last, firstDate } = instrument;
  const count = series.dates?.findIndex((date) => date > to) ?? -1;
  if (!series.dates || count < 0) return instrument;
  const later = series.values.slice(count).reduce((sum, value) => sum + value, 0);
  return {
    series: { ...series, dates: series.dates.slice(0, count), values: series.values.slice(0, count) },
    posterior: null,
    last: last === null ? null : series.levelUnit ? last - later : last * Math.exp(-later / 100),
    firstDate,
  };
}
