import { defineStore } from 'pinia';
import { shallowRef, watchEffect } from 'vue';
import { request } from '../../preload/client';
import { displayText } from '../../text';
import { asRequestError, isCancelled } from '../failure';
import { say } from '../wording';

export type NoticeKind = 'info' | 'good' | 'warning' | 'error';

interface Notice {
  id: number;
  kind: NoticeKind;
  /** Null once its cause has gone. */
  text: () => string | null;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const GOOD_NEWS_MS = 6000;
/** Long enough to see what has gone, and to reach Undo. */
const WITH_ACTION_MS = 15_000;

/** Messages that belong to no page. Good news goes by itself, and trouble stays while its cause lasts, or until dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([]);

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice);
  }

  let lastId = 0;
  /** Where `said` is a function of the state, the notice follows it, and goes for good once it gives null. */
  function show(kind: NoticeKind, said: string | Notice['text'], action?: Notice['action']): Notice {
    const text = (): string | null => {
      const now = typeof said === 'string' ? said : said();
      return now && displayText(now);
    };
    const notice = { id: ++lastId, kind, text, action };
    shown.value = [...shown.value.filter((other) => other.text() !== text()), notice].slice(-MOST_SHOWN);
    if (kind === 'good' || kind === 'info')
      setTimeout(() => dismiss(notice), action ? WITH_ACTION_MS : GOOD_NEWS_MS);
    return notice;
  }
  watchEffect(() => shown.value.filter(({ text }) => text() === null).forEach(dismiss));

  /** The request's result, or undefined once its failure has been shown. */
  async function attempt<Result>(work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!isCancelled(error)) show('error', say(asRequestError(error)));
      return undefined;
    }
  }

  /** Tells what was done, with a button that takes it back. */
  function offerUndo(kind: NoticeKind, done: string, undo: () => Promise<unknown>): void {
    const run = (): Promise<unknown> => {
      dismiss(notice);
      return attempt(undo());
    };
    const notice = show(kind, done, { label: 'Undo', run });
  }

  /** Tells of an exported file. There is no path if the user left the save dialog. */
  function saved(path: string | null | undefined): void {
    if (!path) return;
    const run = (): Promise<unknown> => attempt(request('export.reveal', { path }));
    show('good', `Saved ${path}`, { label: 'Show in folder', run });
  }

  return { shown, show, dismiss, attempt, offerUndo, saved };
});
