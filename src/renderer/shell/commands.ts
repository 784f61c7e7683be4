import { nextTick } from 'vue';
import { useRouter } from 'vue-router';
import type { Command } from '../../main/requests';
import { onEvent } from '../../preload/client';
import ExportDialog from '../dialogs/ExportDialog.vue';
import SettingsDialog from '../dialogs/SettingsDialog.vue';
import { useBooks } from '../portfolio/store';
import BackupsDialog from '../safety/BackupsDialog.vue';
import { useDialogs, CONTENTS } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';

export const SEARCH_FIELD_ID = 'instrument-search';

/** So that the next key acts on the page, and Tab does not begin again in the side bar. */
async function focusPage(): Promise<void> {
  await nextTick();
  (document.querySelector<HTMLElement>('main [role="grid"]') ?? document.querySelector('main'))?.focus();
}

/** A field gives up what was typed in it when it loses the focus, which a shortcut does not take. */
function leaveField(): void {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.closest('main')) field.blur();
}

/** Carries out what the native menus, the tray and notifications ask for. */
export function useCommands(): void {
  const router = useRouter();
  const dialogs = useDialogs();
  const instruments = useInstruments();
  const notices = useNotices();
  const books = useBooks();
  const step = (by: 1 | -1): void =>
    (router.currentRoute.value.meta.page === 'portfolio' ? books : instruments).step(by);

  function obey(command: Command): void {
    if (command.name === 'go' || command.name.endsWith('-instrument')) leaveField();
    switch (command.name) {
      case 'import':
        return dialogs.startImport(command.paths);
      case 'go':
        if (command.instrumentId !== undefined) instruments.select(command.instrumentId);
        if (command.bookId !== undefined) books.select(command.bookId);
        return void router.push(`/${command.page}`).then(focusPage);
      case 'export':
      case 'settings':
        if (!dialogs.open) dialogs.show(command.name === 'export' ? ExportDialog : SettingsDialog);
        return;
      case 'backups':
        if (!dialogs.open) dialogs.show(BackupsDialog);
        return;
      case 'manual':
        dialogs.manual ??= CONTENTS;
        return;
      case 'search':
        return document.getElementById(SEARCH_FIELD_ID)?.focus();
      case 'next-instrument':
        return step(1);
      case 'previous-instrument':
        return step(-1);
    }
  }

  router.afterEach(async (_to, from) => {
    await nextTick();
    // What had the focus has gone with the page before.
    if (from.matched.length > 0 && document.activeElement === document.body) await focusPage();
  });
  onEvent('command', obey);
  const byTopic = new Map<string, ReturnType<typeof notices.show>>();
  onEvent('notice', ({ kind, text, topic = text ?? '' }) => {
    const earlier = byTopic.get(topic);
    if (earlier) notices.dismiss(earlier);
    if (text !== null) byTopic.set(topic, notices.show(kind, text));
  });
}
