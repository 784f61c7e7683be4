import { InputError } from '../../engine/errors';
import type { Instrument } from '../../engine/portfolio/types';
import { applySelection } from '../../imports/returns';
import type { ImportedSeries, ImportResult, ReadOptions, Selection } from '../../imports/types';
import { listNames } from '../../text';
import { nameKey } from '../../workspace/names';
import { findSeries, parseFile, readLinkedFile } from '../../workspace/sources';
import { prepare } from '../input';

/** No yield in percent that a DV01 is taken on stands above this, and most prices do. */
const HIGHEST_YIELD = 25;

type PriceFile = ImportResult & { path: string };

const namesIn = ({ series, refused }: ImportResult): string[] =>
  [...series, ...refused].map(({ name }) => name);

/** The series of the files that `--prices` names. */
export class PriceFiles {
  private constructor(
    private readonly files: PriceFile[],
    private readonly options: ReadOptions,
    private readonly selection: Selection,
  ) {}

  static async read(paths: string[], options: ReadOptions, selection: Selection): Promise<PriceFiles> {
    const files: PriceFile[] = [];
    for (const path of new Set(paths)) files.push(await readFile(path, { ...options, selection }));
    return new PriceFiles(files, options, selection);
  }

  get names(): string[] {
    return [...new Set(this.files.flatMap(namesIn))];
  }

  /** Reads some series again, as levels: all of `levels`, and those of `yields` whose numbers could be yields. */
  async readAsLevels(levels: string[], yields: string[]): Promise<void> {
    const [sure, likely] = [levels, yields].map((names) => new Set(names.map(nameKey)));
    const unknown = levels.filter((name) => !this.names.some((other) => nameKey(other) === nameKey(name)));
    if (unknown.length > 0)
      throw new InputError(
        'unknown-instrument',
        `--as-level names ${listNames(unknown, { quoted: true })}, which no price file holds.`,
      );
    for (const [index, file] of this.files.entries()) {
      const names = namesIn(file).filter((name) => {
        const series = file.series.find((each) => each.name === name);
        const isYield =
          likely.has(nameKey(name)) &&
          !this.options.values &&
          (series?.values.every((value) => value < HIGHEST_YIELD) ?? true);
        return series?.kind !== 'level' && (sure.has(nameKey(name)) || isYield);
      });
      if (names.length === 0) continue;
      const exceptions = names.map((name) => ({ name, values: 'level' as const }));
      this.files[index] = await readFile(file.path, {
        ...this.options,
        selection: this.selection,
        exceptions,
      });
    }
  }

  /** Not yet fitted. */
  instrument(name: string): Instrument {
    const imported = this.find(name);
    const { dates, values } = applySelection(imported, this.selection);
    const hasPrices = imported.kind !== 'return';
    return {
      ...prepare(imported, this.selection),
      posterior: null,
      last: hasPrices ? values[values.length - 1] : null,
      firstDate: hasPrices ? dates?.[0] : null,
    };
  }

  private find(name: string): ImportedSeries {
    const [file, other] = this.files.filter((each) => namesIn(each).includes(name));
    if (!other) return findSeries(file, name, file.path);
    throw new InputError(
      'repeated-series',
      `Both ${file.path} and ${other.path} hold a series named ${listNames([name], { quoted: true })}. Rename one, or leave one file out.`,
    );
  }
}

async function readFile(path: string, options: ReadOptions): Promise<PriceFile> {
  return { ...(await parseFile(readLinkedFile(path), path, options)), path };
}
