import { basename } from 'node:path';
import { InputError } from '../../engine/errors';
import { messageOf } from '../../engine/findings/words';
import type { ImportedSeries, ImportResult, ReadOptions, Selection } from '../../imports/types';
import { listNames, nameKey } from '../../text';
import { findSeries, parseFile, readLinkedFile, seriesNamesIn } from '../../workspace/sources';
import { withUsualImplied } from '../../workspace/sources/implied';

/** No yield in percent that a DV01 is taken on stands above this, and most prices do. */
const HIGHEST_YIELD = 25;

type PriceFile = ImportResult & { path: string };

/** One that was refused may have been so for falling below zero. */
const mayBeUnknownYield = (series: ImportedSeries | undefined): boolean =>
  !series ||
  ((series.kind === 'price' || series.unit === 'plain') &&
    series.values.every((value) => value < HIGHEST_YIELD));

/** The series of the files that `--prices` names. */
export class PriceFiles {
  private constructor(
    private readonly files: PriceFile[],
    private readonly options: ReadOptions,
    private readonly selection: Selection,
  ) {}

  static async read(paths: string[], given: ReadOptions, selection: Selection): Promise<PriceFiles> {
    const options = { ...given, keepConstants: true };
    const files: PriceFile[] = [];
    for (const path of new Set(paths)) files.push(await readFile(path, { ...options, selection }));
    return new PriceFiles(files, options, selection);
  }

  get names(): string[] {
    return [...new Set(this.files.flatMap(seriesNamesIn))];
  }

  /**
   * Reads some series again: `levels` as levels, and those of `yields` whose numbers allow it as yields in percent.
   * Gives the names of the latter.
   */
  async readAsLevels(levels: string[], yields: string[]): Promise<string[]> {
    const [asked, likely, known] = [levels, yields, this.names].map((names) => new Set(names.map(nameKey)));
    const unknown = levels.filter((name) => !known.has(nameKey(name)));
    if (unknown.length > 0)
      throw new InputError(
        'unknown-instrument',
        `--as-level names ${listNames(unknown, { quoted: true })}, which no price file holds.`,
      );
    const taken: string[] = [];
    for (const [index, file] of this.files.entries()) {
      const exceptions = seriesNamesIn(file).flatMap((name): NonNullable<ReadOptions['exceptions']> => {
        const series = file.series.find((each) => each.name === name);
        if (likely.has(nameKey(name)) && mayBeUnknownYield(series)) {
          taken.push(name);
          return [{ name, values: 'level', levelUnit: 'percent' }];
        }
        return asked.has(nameKey(name)) && series?.kind !== 'level' ? [{ name, values: 'level' }] : [];
      });
      if (exceptions.length > 0)
        this.files[index] = await readFile(file.path, {
          ...this.options,
          selection: this.selection,
          exceptions,
        });
    }
    return taken;
  }

  sourceOf(name: string): string | null {
    const file = this.files.find(({ series }) => series.some((each) => each.name === name));
    return file ? basename(file.path) : null;
  }

  find(name: string): ImportedSeries {
    const [file, other] = this.files.filter((each) => seriesNamesIn(each).includes(name));
    const refusal = file.refused.find((each) => each.name === name);
    // The importer's own advice would read every series of every file as a level.
    if (!other && refusal?.code === 'non-positive-price')
      throw new InputError(
        refusal.code,
        `${file.path}: ${listNames([name])} is zero or below${refusal.dates?.[0] ? ` on ${refusal.dates[0]}` : ''}, and a log return needs a positive price. If it can be, as a yield, a spread or oil can, give --as-level ${listNames([name], { quoted: true })}. Otherwise correct the row, or leave it out with --from or --to.`,
        { dates: refusal.dates },
      );
    if (!other) return withUsualImplied(findSeries(file, name, file.path), file);
    throw new InputError(
      'repeated-series',
      `Both ${file.path} and ${other.path} hold a series named ${listNames([name], { quoted: true })}. Rename one, or leave one file out.`,
    );
  }
}

async function readFile(path: string, options: ReadOptions): Promise<PriceFile> {
  const bytes = readLinkedFile(path);
  try {
    return { ...(await parseFile(bytes, path, options)), path };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'non-positive-price') throw error;
    // A file with no usable price gives no names, which `--as-level` and a DV01 need.
    const levels = await parseFile(bytes, path, { ...options, values: 'level' });
    const dates = seriesNamesIn(levels).length === 1 ? error.dates : undefined;
    const refused = levels.series.map(({ name }) => ({ name, ...messageOf(error), dates }));
    return { ...levels, series: [], refused: [...refused, ...levels.refused], path };
  }
}
