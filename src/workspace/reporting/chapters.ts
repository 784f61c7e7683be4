// One instrument or book, calculated and written. Each writer loads on demand: a CSV needs no charts.
import { note } from '../../engine/findings/words';
import { createFormat } from '../../format';
import { describeShocks } from '../../format/book';
import { bookRows, instrumentRows } from '../../reports/csv/rows';
import type { BookDigest, BookHeadline, Chapter, Headline } from '../../reports/types';
import { deskLines } from '../books/desks';
import { bookLedger } from '../books/record/ledger';
import type { BookDetail } from '../books/types';
import { describeBook, openStoredBook } from '../books/view';
import { loadFitted } from '../instruments/load';
import type { Jobs } from '../operations';
import { findByName } from '../store/instruments';
import { getLedger } from '../store/ledger';
import type { Store } from '../store/store';
import { attempt } from './attempt';
import { compileDigest } from './digest';
import { compileDossier } from './dossier';

const NOT_RECORDED =
  'It is calculated from the latest prices, and a past close is reported only as it was recorded.';

export async function instrumentChapter(
  store: Store,
  { id, forms, depth }: Jobs['report.instrument']['input'],
): Promise<Chapter<Headline>> {
  const [hasPages, hasSheets] = [forms.includes('pages'), forms.includes('sheets')];
  const [fitted, ledger] = store.read(
    () => [loadFitted(store, id), hasSheets && depth !== 'condensed' ? getLedger(store, id) : []] as const,
  );
  const chapter: Chapter<Headline> = forms.includes('csv')
    ? { csv: instrumentRows(compileDigest(fitted)) }
    : {};
  if (!hasPages && !hasSheets) return chapter;

  const dossier = compileDossier(fitted, ledger, { depth, hasSheets });
  if (hasSheets) chapter.sheets = (await import('../../reports/sheets/instrument')).instrumentSheets(dossier);
  if (hasPages) {
    const write =
      depth === 'condensed'
        ? (await import('../../reports/html/instrument/condensed')).instrumentCondensed
        : (await import('../../reports/html/instrument/pages')).instrumentInFull;
    const { headlineOf } = await import('../../reports/html/overview');
    chapter.pages = { line: headlineOf(dossier), html: write(dossier).source };
  }
  return chapter;
}

export async function bookChapter(
  store: Store,
  { id, forms, appendix, asOf, revision }: Jobs['report.book']['input'],
): Promise<Chapter<BookHeadline>> {
  const [book, digest] = store.read(() => {
    const detail = describeBook(store, id, asOf, revision);
    const record = {
      run: detail.run,
      ledger: bookLedger(store, id, asOf, revision),
      desks: deskLines(store, detail, { asOf }),
    };
    return [record, digestOfBook(store, detail)] as const;
  });
  const chapter: Chapter<BookHeadline> = forms.includes('csv')
    ? { csv: bookRows({ ...digest, ...book }) }
    : {};
  if (forms.every((form) => form === 'csv')) return chapter;

  // The stored figures stand even where an instrument is damaged, and only these parts are lost.
  const isWanted = asOf === undefined && (appendix || forms.includes('sheets'));
  const open = isWanted ? attempt(() => openStoredBook(store, id)) : { reason: NOT_RECORDED };
  const dossier = {
    ...digest,
    ...book,
    correlations: 'value' in open ? attempt(() => open.value.correlations()) : open,
    backtest: 'value' in open ? attempt(() => open.value.backtest({})) : open,
  };
  if (forms.includes('sheets'))
    chapter.sheets = (await import('../../reports/sheets/book')).bookSheets(dossier);
  if (forms.includes('pages')) {
    const { bookPages } = await import('../../reports/html/book/pages');
    const { bookHeadlineOf } = await import('../../reports/html/book/overview');
    chapter.pages = { line: bookHeadlineOf(dossier, appendix), html: bookPages(dossier, appendix).source };
  }
  return chapter;
}

function digestOfBook(store: Store, { row, risk, fund, ownScenarios }: BookDetail): BookDigest {
  const isYield = (name: string): boolean => {
    const unit = findByName(store, name)?.summary.levelUnit;
    return unit
      ? unit !== 'plain'
      : risk.positions.some(({ instrument, dv01 }) => instrument === name && dv01 !== null);
  };
  const own = ownScenarios.flatMap(({ request, ...result }) => {
    if (!('scenario' in result)) return [];
    if (request.kind === 'period' || request.name) return result.scenario;
    const others = request.others === 'still' ? ', the rest still' : '';
    return {
      ...result.scenario,
      name: describeShocks(createFormat('en-GB'), request.shocks, isYield) + others,
    };
  });
  const lost = ownScenarios.flatMap((result) =>
    'reason' in result ? note('scenario-failed', `A kept stress test is left out. ${result.reason}`) : [],
  );
  return {
    row: { ...row, warnings: [...risk.warnings, ...lost] },
    fund,
    risk: { ...risk, scenarios: [...own, ...risk.scenarios] },
  };
}
