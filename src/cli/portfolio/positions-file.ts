import { basename } from 'node:path';
import { InputError } from '../../engine/errors';
import { textOf } from '../../engine/findings/words';
import { instrumentTest } from '../../engine/portfolio/matching/finder';
import { readPositions } from '../../imports/positions';
import type { PositionsBook, PositionsFile } from '../../imports/positions/types';
import { capitalised } from '../../text';
import { readLinkedFile } from '../../workspace/sources';
import { given, picked } from '../options/given';
import type { PortfolioFlags } from '../options/portfolio';
import { isColumnOfField, parseColumn, READING_FLAGS } from '../options/positions';

type Flags = PortfolioFlags & { column?: string[]; to?: string };

/** In `portfolio` these flags are for the price files, and the positions file has its own. */
const SHARED_SETTINGS = ['decimal', 'dateOrder'];

/** `--column` chooses a price file's column by its heading, and a positions file's as FIELD=HEADING. */
export function withoutPositionsColumns<Own extends Flags>(flags: Own): Own {
  const column = flags.column?.filter((text) => !isColumnOfField(text));
  return { ...flags, column: column?.length ? column : undefined };
}

function withOwnFlags(error: unknown): unknown {
  const text = error instanceof InputError && textOf(error);
  if (!text || typeof text === 'string') return error;
  const renamed = text.map((piece) =>
    typeof piece === 'object' && SHARED_SETTINGS.includes(piece.setting)
      ? { ...piece, setting: `positions${capitalised(piece.setting)}` }
      : piece,
  );
  return new InputError(error.code, renamed);
}

/** Of a file with a block of rows for each day, the last day's up to `to`. */
function heldOn({ history, ...book }: PositionsBook, to: string | undefined): PositionsBook {
  return { ...book, ...(to && (history?.findLast(({ date }) => date <= to) ?? history?.[0])) };
}

export async function readPositionsFile(
  path: string,
  flags: Flags,
  seriesNames: string[],
): Promise<PositionsFile> {
  const { positionsSheet: sheet, positionsDecimal: decimal, positionsDateOrder: dateOrder } = flags;
  const columns = flags.column
    ?.filter(isColumnOfField)
    .reduce((earlier, text) => parseColumn(text, earlier), {});
  const options = given({ sheet, decimal, dateOrder, ...picked(flags, READING_FLAGS), columns });
  try {
    const file = await readPositions(
      readLinkedFile(path),
      basename(path),
      options,
      instrumentTest(seriesNames),
    );
    return { ...file, books: file.books.map((book) => heldOn(book, flags.to)) };
  } catch (error) {
    throw withOwnFlags(error);
  }
}
