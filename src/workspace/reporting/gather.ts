import { InputError } from '../../engine/errors';
import { inReport } from '../../findings/wording/controls';
import { ISO_DATES } from '../../reports/contents';
import { depthOf } from '../../reports/limits';
import type { Chapter, ReportForm, Missing, Report } from '../../reports/types';
import type { BookId } from '../books/types';
import { toFailure, WorkError } from '../failure';
import { inLanes } from '../parallel/batches';
import type { Runner } from '../runner';
import type { InstrumentId } from '../types';
import type { Subjects } from './types';

/** What a report is about. With neither list, it is the whole workspace. */
export interface Scope {
  ids?: InstrumentId[];
  bookIds?: BookId[];
  /** Reports each book's standing run of this close, as it was. Instruments keep no runs, and are left out. */
  asOf?: string;
  /** An earlier revision of that run, from 1, where the report is of one book. */
  revision?: number;
  /** False ends a PDF or a page after the morning's one page, which is of books alone. */
  appendix?: boolean;
}

interface Watch {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export function chooseSubjects(all: Subjects, { ids, bookIds, asOf, revision }: Scope): Subjects {
  const pick = <Row extends { id: number }>(rows: Row[], wanted: number[] = []): Row[] => {
    const byId = new Map(rows.map((row) => [row.id, row]));
    return [...new Set(wanted)].flatMap((id) => byId.get(id) ?? []);
  };
  const chosen =
    ids || bookIds ? { instruments: pick(all.instruments, ids), books: pick(all.books, bookIds) } : all;
  if (revision !== undefined && (asOf === undefined || chosen.books.length !== 1))
    throw new InputError('bad-options', 'A revision is of one book on one date. Name the book and the date.');
  if (asOf !== undefined) {
    if (chosen.books.length > 0) return { books: chosen.books, instruments: [] };
    throw new InputError(
      'nothing-to-report',
      'Only a book can be reported as of a past close. Name a book, or leave the date out.',
    );
  }
  if (chosen.instruments.length + chosen.books.length > 0) return chosen;
  throw new InputError(
    'nothing-to-report',
    'There is no instrument or book to report on. Add one to the workspace first.',
  );
}

/** Makes the chapters side by side. One that cannot be made is named as missing, and the rest go out. */
export async function gather(
  runner: Runner,
  subjects: Subjects,
  {
    forms,
    asOf,
    revision,
    appendix: isWanted = true,
  }: { forms: ReportForm[] } & Pick<Scope, 'asOf' | 'revision' | 'appendix'>,
  { signal, onProgress }: Watch,
): Promise<Report> {
  const { books } = subjects;
  const appendix = isWanted || books.length === 0;
  const instrumentForms = forms.filter((form) => appendix || form !== 'pages');
  const instruments = instrumentForms.length > 0 ? subjects.instruments : [];
  const depth = depthOf(instruments.length);
  const createdAt = new Date().toISOString();
  let done = 0;

  function task<Line>(kind: Missing['kind'], name: string, write: () => Promise<Chapter<Line>>): Task<Line> {
    const own: Task<Line> = {
      async run() {
        try {
          own.chapter = await write();
        } catch (error) {
          if (signal?.aborted) throw error;
          own.missing = { kind, name, reason: inReport(toFailure(error), ISO_DATES) };
        }
        onProgress?.(++done / (instruments.length + books.length));
      },
    };
    return own;
  }
  const ofBooks = books.map(({ id, name, outdated }) =>
    task('book', name, async () => {
      if (outdated && asOf === undefined) await runner.run('book.refresh', { id }, { signal });
      return runner.run('report.book', { id, forms, appendix, asOf, revision }, { signal });
    }),
  );
  const ofInstruments = instruments.map(({ id, name }) =>
    task('instrument', name, () =>
      runner.run('report.instrument', { id, forms: instrumentForms, depth }, { signal }),
    ),
  );
  const tasks = [...ofBooks, ...ofInstruments];
  await inLanes(tasks, runner.size, ({ run }) => run());

  const missing = tasks.flatMap((each) => each.missing ?? []);
  if (missing.length === tasks.length)
    throw new WorkError(
      'nothing-readable',
      `No report can be made of ${missing[0].name}. ${missing[0].reason}`,
    );
  return {
    createdAt,
    depth,
    appendix,
    books: ofBooks.flatMap(({ chapter }) => chapter ?? []),
    instruments: ofInstruments.flatMap(({ chapter }) => chapter ?? []),
    missing,
  };
}

interface Task<Line> {
  run: () => Promise<void>;
  chapter?: Chapter<Line>;
  missing?: Missing;
}
