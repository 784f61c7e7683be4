import { useRouter } from 'vue-router';
import { onEvent } from '../../preload/client';
import { listNames, listSome } from '../../text';
import type { Run } from '../../workspace/run';
import { format } from '../composables/appearance';
import { useBooks } from '../portfolio/store';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { summariseRun } from '../wording';

const MOST_BOOKS_NAMED = 4;

/** What the figures on show may not tell, since it can be of an earlier close. */
function newsOfRecord({ books = [] }: Run): string[] {
  const told = (lead: string, field: 'exceptions' | 'unsigned'): string[] => {
    const parts = books.flatMap(({ name, [field]: dates }) =>
      dates ? `${name} (${listSome(dates, (date) => format.value.date(date), 3)})` : [],
    );
    return parts.length > 0 ? [`${lead}: ${listSome(parts, String, MOST_BOOKS_NAMED)}.`] : [];
  };
  return [...told('The loss exceeded the VaR', 'exceptions'), ...told('Revised since signed', 'unsigned')];
}

/** Tells how an update ended. What it says of failures is read from the state, so it goes as they are mended. */
export function useUpdateNotice(): void {
  const [notices, instruments, books, router] = [useNotices(), useInstruments(), useBooks(), useRouter()];
  const isFailed = ({ status }: { status: string }): boolean => status === 'failed';
  let latest: ReturnType<typeof notices.show> | undefined;
  let latestNews: typeof latest;

  function describeFailures(): string | null {
    const names = [...books.rows, ...instruments.rows].filter(isFailed).map(({ name }) => name);
    return names.length > 0 ? `${listNames(names)} could not be updated.` : null;
  }

  function showCause(): unknown {
    const book = books.rows.find(isFailed);
    return book && !instruments.rows.some(isFailed) ? books.show(book.id) : router.push('/updates');
  }

  async function tell(run: Run): Promise<void> {
    await Promise.all([instruments.refresh(), books.read()]);
    const isAsked = run.trigger === 'manual';
    const failed = run.outcomes.filter(({ result }) => result === 'failed');
    const news = newsOfRecord(run);
    if (isAsked && latestNews) notices.dismiss(latestNews);
    if (news.length > 0) latestNews = notices.show('warning', news.join(' '));
    if (!isAsked && failed.every(({ repeated }) => repeated)) return;
    if (latest) notices.dismiss(latest);
    const hasFailures = failed.length > 0 || run.books?.some(({ result }) => result === 'failed');
    latest =
      hasFailures && describeFailures()
        ? notices.show('warning', describeFailures, { label: 'See why', run: showCause })
        : notices.show(hasFailures ? 'info' : 'good', `Update: ${summariseRun(run)}.`);
  }

  onEvent('update.ended', (run) => void tell(run));
}
