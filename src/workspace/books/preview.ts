import { instrumentsNeeded, matchNames } from '../../engine/portfolio';
import { surveyNames } from '../../engine/portfolio/matching/match';
import type { Book, Position } from '../../engine/portfolio/types';
import type { PositionsFile, RowKind } from '../../imports/positions/types';
import { toFailure } from '../failure';
import { changedChoices } from './choices';
import { unmatchedBook } from './definition';
import { bookIn, tableOf } from './holdings';
import { withMappingChanges } from './mappings';
import type { Market } from './market';
import { nameRowsOf } from './name-rows';
import type { BookPreview, NewBook, PositionsInput } from './types';

export const chosenBooks = (file: PositionsFile, { book }: NewBook): PositionsFile['books'] =>
  book === undefined ? file.books : [bookIn(file, book)];

const kindOf = ({ notModelled, type }: Position): RowKind =>
  notModelled ? 'not-modelled' : type === 'cash' ? 'cash' : 'position';

/** What would be made of a table, as far as its rows and the names of the series tell. */
export async function previewTable(
  stored: Market,
  table: PositionsInput,
  request: NewBook,
): Promise<BookPreview> {
  const { previewPositions } = await import('../../imports/positions');
  const names = stored.knownNames;
  const found: Pick<BookPreview, 'problem' | 'names' | 'nameWarnings'> = {
    problem: null,
    names: [],
    nameWarnings: [],
  };

  function matchedKinds(file: PositionsFile): Map<number, RowKind> {
    let matched: Book[] = [];
    try {
      const [market, choices] = [withMappingChanges(stored, request), changedChoices(request)];
      const written = chosenBooks(file, request);
      const books = written.map(({ name, positions, source }) =>
        unmatchedBook({ name, choices }, { positions, label: source }, market),
      );
      matched = books.map((book) => surveyNames(book, names));
      found.names = nameRowsOf(written.map(({ positions }, at) => [positions, matched[at]]));
      found.nameWarnings = matched
        .flatMap(({ matching }) => matching?.warnings ?? [])
        .filter(({ code }) => code !== 'names-matched');
      for (const book of books) instrumentsNeeded(matchNames(book, names), names);
    } catch (error) {
      found.problem = toFailure(error);
    }
    return new Map(
      matched.flatMap(({ positions }) =>
        positions.map((position) => [position.row ?? 0, kindOf(position)] as const),
      ),
    );
  }

  const preview = await previewPositions(...tableOf(table, names), matchedKinds);
  return { ...preview, ...found };
}
