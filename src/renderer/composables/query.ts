import { onScopeDispose, shallowReactive, watch } from 'vue';
import type { Input, Output, Progress, RequestName } from '../../main/requests';
import { request } from '../../preload/client';
import { asRequestError, isCancelled } from '../failure';

export interface QueryOptions {
  /** Names the stored state that the answer depends on. When it changes, the question is asked again. */
  version: () => string;
  /** Slow work waits for `start`. Once it has been answered, it refreshes by itself like any other. */
  onDemand?: boolean;
}

export interface Query<Data, Step = unknown> {
  /** Only ever an answer to the present question. While `loading`, it is from before the latest change. */
  data: Data | null;
  progress: Step | null;
  loading: boolean;
  error: string | null;
  start(): void;
  cancel(): void;
}

const REMEMBERED_ANSWERS = 40;
/** So that going back to a page is instant, and a backtest outlives a look at another page. */
const answers = new Map<string, { version: string; data: unknown }>();

function remember(question: string, version: string, data: unknown): void {
  answers.delete(question);
  answers.set(question, { version, data });
  for (const old of [...answers.keys()].slice(0, -REMEMBERED_ANSWERS)) answers.delete(old);
}

type Work<Data, Step> = (options: { signal: AbortSignal; onProgress: (step: Step) => void }) => Promise<Data>;

/** The result of some work, kept up to date. `question` names what is asked, and null asks nothing. */
export function useAnswer<Data, Step>(
  question: () => string | null,
  work: Work<Data, Step>,
  { version, onDemand = false }: QueryOptions,
): Query<Data, Step> {
  const query: Query<Data, Step> = shallowReactive({
    data: null,
    progress: null,
    loading: false,
    error: null,
    start: () => void ask(),
    cancel: () => settle(null),
  });
  let abort = new AbortController();

  function settle(data: Data | null, error: string | null = null): void {
    abort.abort();
    Object.assign(query, { data, error, progress: null, loading: false });
  }

  async function ask(): Promise<void> {
    const [asked, askedVersion] = [question(), version()];
    if (asked === null) return;
    settle(query.data);
    // A remembered answer is also the sign that slow work is wanted, which Cancel takes back.
    answers.delete(asked);
    query.loading = true;
    const { signal } = (abort = new AbortController());
    try {
      const data = await work({ signal, onProgress: (step) => signal.aborted || (query.progress = step) });
      if (signal.aborted) return;
      remember(asked, askedVersion, data);
      settle(data);
    } catch (error) {
      if (!signal.aborted) settle(null, isCancelled(error) ? null : asRequestError(error).message);
    }
  }

  watch(
    [question, version],
    ([asked, latest], [askedBefore]) => {
      const known = asked === null ? undefined : answers.get(asked);
      if (known?.version === latest) return settle(known.data as Data);
      const wanted = !onDemand || known !== undefined || (query.loading && asked === askedBefore);
      settle(asked === askedBefore ? query.data : null);
      if (wanted) void ask();
    },
    { immediate: true },
  );
  onScopeDispose(() => abort.abort());
  return query;
}

/** The answer to one request, kept up to date. A null input asks nothing. */
export function useQuery<N extends RequestName>(
  name: N,
  input: () => Input<N> | null,
  options: QueryOptions,
): Query<Output<N>, Progress<N>> {
  return useAnswer<Output<N>, Progress<N>>(
    () => (input() === null ? null : JSON.stringify([name, input()])),
    (callOptions) => request(name, input() as Input<N>, callOptions),
    options,
  );
}
