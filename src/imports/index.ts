import { PeerMoves } from '../engine/findings/moves/market';
import { distinct } from './doubts';
import { namesHoldings } from './positions/held-headings';
import { previewSeries, previewTable } from './preview';
import { seriesWarnings } from './quality';
import { attempt, toRefusal } from './questions';
import { type Trail, readFile } from './reading';
import { tradedSteps } from './returns';
import type { OpenedFile } from './source/open';
import type { FilePreview, ImportResult, PreviewFocus, ReadOptions } from './types';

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

/** With the findings about each series' values too. */
async function readWhole(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions,
  trail: Trail,
): Promise<ImportResult> {
  const result = await readBareFile(content, fileName, options, trail);
  for (const series of result.series) {
    const selected = attempt(series.name, () => seriesWarnings(series, options.selection));
    series.warnings = 'error' in selected ? seriesWarnings(series) : selected;
  }
  const all = [...trail.warnings, ...result.series.flatMap(({ warnings }) => warnings)];
  return { ...result, warnings: distinct(all) };
}

/**
 * The series in a price file. Throws an `InputError` if none can be used, and an `AmbiguityError`
 * where an option would settle it. `fileName` serves for messages and for naming a lone series.
 */
export function readPriceFile(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions = {},
): Promise<ImportResult> {
  return readWhole(content, fileName, options, { warnings: [] });
}

/** A price history has at least so many values. */
const FEWEST_VALUES = 3;

async function holdsPositions(
  content: Uint8Array | OpenedFile,
  fileName: string,
  { series, table }: FilePreview,
): Promise<boolean> {
  const isHistory = series.some(({ firstDate, count }) => firstDate && count >= FEWEST_VALUES);
  if ('sheets' in content || (isHistory && !namesHoldings(table.columns.map(({ heading }) => heading))))
    return false;
  return (await import('./positions')).looksLikePositions(content, fileName);
}

/**
 * What the Import dialog shows, for a refused file too. By default its focus is the first series.
 */
export async function previewPriceFile(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions = {},
  focus?: PreviewFocus,
): Promise<FilePreview> {
  const { name, selection } = typeof focus === 'object' ? focus : { name: focus, selection: undefined };
  const trail: Trail = { warnings: [], focus: name };
  const nothing = {
    refusal: null,
    series: [],
    refused: [],
    warnings: [],
    choices: options,
    isPositions: false,
  };
  const outcome = await readWhole(content, fileName, options, trail).then(
    ({ series, refused, choices }) => ({
      series: previewSeries(series, trail, selection),
      refused,
      warnings: trail.warnings,
      choices,
    }),
    (error: unknown) => ({ refusal: toRefusal(error) }),
  );
  const preview = { ...nothing, ...outcome, table: previewTable(trail) };
  return (await holdsPositions(content, fileName, preview))
    ? { ...nothing, table: preview.table, isPositions: true }
    : preview;
}
