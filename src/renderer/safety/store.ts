import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { request } from '../../preload/client';
import { listNames } from '../../text';
import type { Alert, Backup, Removed } from '../../workspace/safety/types';
import { describeReturned } from '../../workspace/safety/words';
import { asRequestError } from '../failure';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';

const LOSSES = ['workspace-lost', 'workspace-damaged'];

/** The alerts that wait to be seen, and all that can be brought back. */
export const useSafety = defineStore('safety', () => {
  const instruments = useInstruments();
  const notices = useNotices();
  const alerts = shallowRef<Alert[]>([]);
  const removed = shallowRef<Removed[]>([]);
  const backups = shallowRef<Backup[]>([]);
  /** Whether the database is missing, emptied or damaged. */
  const isLost = shallowRef(false);
  let lastRemovedId: number | undefined;
  let offered: Removed[] = [];
  let latestRead = 0;

  async function read(): Promise<void> {
    const thisRead = ++latestRead;
    try {
      // Damage may lie only in what the list of instruments reads.
      if (instruments.problem) await request('instrument.list', null);
      const [stored, list] = await Promise.all([request('alerts.list', null), request('removed.list', null)]);
      if (thisRead !== latestRead) return;
      alerts.value = stored.alerts;
      removed.value = list;
      isLost.value = false;
      offerUndo();
    } catch (error) {
      // The window tells of every other failure to read the workspace already.
      if (!LOSSES.includes(asRequestError(error).code)) return;
      await readBackups();
      if (thisRead === latestRead) isLost.value = true;
    }
  }

  async function readBackups(): Promise<void> {
    backups.value = (await notices.attempt(request('backup.list', null))) ?? [];
  }

  const shownOffer = (): (typeof notices.shown)[number] | undefined =>
    notices.shown.find(({ action }) => action?.run === undo);

  /** Removals that follow one another while the offer is shown are undone together. */
  function offerUndo(): void {
    const fresh = removed.value.filter(({ id }) => id > (lastRemovedId ?? Infinity));
    lastRemovedId = Math.max(lastRemovedId ?? 0, removed.value[0]?.id ?? 0);
    if (fresh.length === 0) return;
    const earlier = shownOffer();
    if (earlier) notices.dismiss(earlier);
    offered = [...(earlier ? offered : []), ...fresh.toReversed()];
    notices.show('info', `Removed ${listNames(offered)}.`, {
      label: 'Undo',
      run: undo,
    });
  }

  async function undo(): Promise<void> {
    const offer = shownOffer();
    if (offer) notices.dismiss(offer);
    const told = await notices.attempt(bringBack(offered));
    if (told) notices.show('good', told);
  }

  /** Gives what to tell the user. */
  async function bringBack(items: Removed[]): Promise<string> {
    const returned = await request('removed.restore', { ids: items.map(({ id }) => id) });
    await instruments.refresh();
    const [first] = returned;
    if (first.kind === 'instrument') instruments.select(first.id);
    return returned.length === 1
      ? describeReturned(first)
      : `Brought back ${listNames(returned)}, with their ledgers.`;
  }

  async function dismiss(seen: Alert[]): Promise<void> {
    await notices.attempt(request('alerts.dismiss', { ids: seen.map(({ id }) => id) }));
    await read();
  }

  watch(() => [instruments.generation, instruments.problem], read);
  return { alerts, removed, backups, isLost, readBackups, bringBack, dismiss };
});
