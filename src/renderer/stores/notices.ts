import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { request } from '../../preload/client';
import { displayText } from '../../text';
import { asRequestError, isCancelled } from '../failure';
import { say } from '../wording';

export type NoticeKind = 'info' | 'good' | 'warning' | 'error';

interface Notice {
  kind: NoticeKind;
  text: string;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const GOOD_NEWS_MS = 6000;

/** Messages that belong to no page. Good news goes by itself, and trouble stays until dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([]);

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice);
  }

  function show(kind: NoticeKind, said: string, action?: Notice['action']): void {
    const text = displayText(said);
    const notice = { kind, text, action };
    shown.value = [...shown.value.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (kind === 'good' || kind === 'info') setTimeout(() => dismiss(notice), GOOD_NEWS_MS);
  }

  /** The request's result, or undefined once its failure has been shown. */
  async function attempt<Result>(work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!isCancelled(error)) show('error', say(asRequestError(error)));
      return undefined;
    }
  }

  /** Tells of an exported file. There is no path if the user left the save dialog. */
  function saved(path: string | null | undefined): void {
    if (!path) return;
    const run = (): Promise<unknown> => attempt(request('export.reveal', { path }));
    show('good', `Saved ${path}`, { label: 'Show in folder', run });
  }

  return { shown, show, dismiss, attempt, saved };
});
