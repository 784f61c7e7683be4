import { previewSeries, previewTable } from './preview';
import { toRefusal } from './questions';
import { type Findings, readFile } from './reading';
import type { OpenedFile } from './source/open';
import type { FilePreview, ImportResult, ReadOptions } from './types';

export { readAppended } from './appended';

/**
 * The series in a price file. Throws an `InputError` if none can be used, and an `AmbiguityError`
 * where an option would settle it. `fileName` serves for messages and for naming a lone series.
 */
export function readPriceFile(
  bytes: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions = {},
): Promise<ImportResult> {
  return readFile(bytes, fileName, options, { warnings: [] });
}

/**
 * What the Import dialog shows, for a refused file too. `focus` names the series whose values it needs
 * for the chart: by default the first, and none if it is empty.
 */
export async function previewPriceFile(
  bytes: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions = {},
  focus?: string,
): Promise<FilePreview> {
  const findings: Findings = { warnings: [], focus };
  try {
    const { series, refused, choices } = await readFile(bytes, fileName, options, findings);
    const { warnings } = findings;
    return {
      table: previewTable(findings),
      refusal: null,
      series: previewSeries(series, findings),
      refused,
      warnings,
      choices,
    };
  } catch (error) {
    return {
      refusal: toRefusal(error),
      table: previewTable(findings),
      series: [],
      refused: [],
      warnings: [],
      choices: options,
    };
  }
}
