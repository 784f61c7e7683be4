import { PeerMoves } from '../engine/findings/moves/market';
import { readFile, type Trail } from './reading';
import { tradedSteps } from './returns';
import type { OpenedFile } from './source/open';
import type { ImportResult, ReadOptions } from './types';

/**
 * As `readPriceFile`, for a caller that judges the values itself, as a fit does. Its findings are only those
 * about the file's rows, and each series has the days on which the others shared its large moves.
 */
export async function readBareFile(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions = {},
  trail: Trail = { warnings: [] },
): Promise<ImportResult> {
  const result = await readFile(content, fileName, options, trail);
  if (result.series.length === 1) return result;
  const steps = result.series.map((series) => tradedSteps(series));
  const market = new PeerMoves(steps);
  result.series.forEach((series, index) => {
    const marketDays = market.sharedDays(steps[index]);
    if (marketDays.length > 0) series.marketDays = marketDays;
  });
  return result;
}
