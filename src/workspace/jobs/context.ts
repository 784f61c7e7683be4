import type { JobName, Jobs } from '../operations';
import type { JobControl } from '../pool/serve';
import type { Store } from '../store/store';

export interface JobContext<Progress = never> extends JobControl<Progress> {
  /** The workspace's folder. */
  directory: string;
  /** This worker's connection, opened on first use. */
  store(): Store;
}

export type Handlers<Names extends JobName = JobName> = {
  [N in Names]: (
    input: Jobs[N]['input'],
    context: JobContext<Jobs[N]['progress']>,
  ) => Jobs[N]['output'] | Promise<Jobs[N]['output']>;
};

/** The handlers whose names start with a prefix. */
export type HandlersOf<Prefix extends string> = Handlers<Extract<JobName, `${Prefix}.${string}`>>;

/** Does a job's work in one write. */
export async function written<Result>(
  context: JobContext<never>,
  work: (store: Store) => Result,
): Promise<Result> {
  const store = await writableStore(context);
  return store.write(() => work(store));
}

/** The store, for a job that is about to write: the job is not cancelled, and the file is not damaged. */
export async function writableStore(context: JobContext<never>): Promise<Store> {
  const store = context.store();
  store.verify();
  await context.commit();
  return store;
}

/** A batch is stored after about this long, so that Cancel or a crash loses little, and progress shows. */
const BATCH_MS = 400;

/** Works on the first item, and on as many more as there is time for. */
export async function whileThereIsTime<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const end = performance.now() + BATCH_MS;
  const results: Result[] = [];
  do results.push(await work(items[results.length]));
  while (results.length < items.length && performance.now() < end);
  return results;
}
