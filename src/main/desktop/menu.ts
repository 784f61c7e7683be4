import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { capitalised, displayText } from '../../text';
import { PAGES } from '../settings/types';
import type { Command } from './commands';

export interface MenuActions {
  send(command: Command): void;
  importFiles(): void;
  importFolder(): void;
  importPaths(paths: string[]): void;
  clearRecent(): void;
  update(): void;
  openLog(): void;
  showWorkspace(): void;
  showLicences(): void;
}

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

export function installMenu(actions: MenuActions, recentFiles: string[]): void {
  const template: Item[] = [
    ...(IS_MAC ? [applicationMenu(actions)] : []),
    fileMenu(actions, recentFiles),
    { role: 'editMenu' },
    viewMenu(actions),
    goMenu(actions),
    ...(IS_MAC ? [{ role: 'windowMenu' } as const] : []),
    helpMenu(actions),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

function item(id: string, label: string, key: string | null, click: () => void): Item {
  return { id, label, click: () => click(), ...(key && { accelerator: `CmdOrCtrl+${key}` }) };
}

function settingsItem({ send }: MenuActions): Item {
  return item('settings', 'Settings…', ',', () => send({ name: 'settings' }));
}

function applicationMenu(actions: MenuActions): Item {
  const hiding: Item[] = [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }];
  return {
    label: 'Volcast',
    submenu: [
      { role: 'about' },
      SEPARATOR,
      settingsItem(actions),
      SEPARATOR,
      ...hiding,
      SEPARATOR,
      { role: 'quit' },
    ],
  };
}

function fileMenu(actions: MenuActions, recentFiles: string[]): Item {
  const ending: Item[] = IS_MAC
    ? [{ role: 'close' }]
    : [settingsItem(actions), SEPARATOR, { role: 'close' }, { role: 'quit' }];
  return {
    label: '&File',
    submenu: [
      item('import', 'Import Files…', 'O', actions.importFiles),
      item('import-folder', 'Import Folder…', 'Shift+O', actions.importFolder),
      recentMenu(actions, recentFiles),
      SEPARATOR,
      item('export', 'Export Report…', 'E', () => actions.send({ name: 'export' })),
      item('backups', 'Backups and Removed Items…', null, () => actions.send({ name: 'backups' })),
      SEPARATOR,
      ...ending,
    ],
  };
}

function recentMenu({ importPaths, clearRecent }: MenuActions, recentFiles: string[]): Item {
  // A single ampersand would mark a shortcut, and vanish from `S&P.csv`.
  const files = recentFiles.map((path, index) =>
    item(`recent-${index}`, displayText(path).replaceAll('&', '&&'), null, () => importPaths([path])),
  );
  return {
    label: 'Import Recent',
    enabled: files.length > 0,
    submenu: [...files, SEPARATOR, item('clear-recent', 'Clear Recent Files', null, clearRecent)],
  };
}

function viewMenu({ send }: MenuActions): Item {
  const pages = PAGES.map((page, index) => ({
    ...item(page, capitalised(page), `${index + 1}`, () => send({ name: 'go', page })),
    // Books are opened from the side bar, which offers them only to those who may need one. The shortcut stays.
    visible: page !== 'portfolio',
  }));
  const zoom: Item[] = [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }];
  return { label: '&View', submenu: [...pages, SEPARATOR, ...zoom, SEPARATOR, { role: 'togglefullscreen' }] };
}

function goMenu({ send, update }: MenuActions): Item {
  return {
    label: '&Go',
    submenu: [
      item('search', 'Find…', 'K', () => send({ name: 'search' })),
      item('next-instrument', 'Next in the Side Bar', ']', () => send({ name: 'next-instrument' })),
      item('previous-instrument', 'Previous in the Side Bar', '[', () =>
        send({ name: 'previous-instrument' }),
      ),
      SEPARATOR,
      item('update', 'Update All Now', 'U', update),
    ],
  };
}

function helpMenu({ send, openLog, showWorkspace, showLicences }: MenuActions): Item {
  return {
    label: '&Help',
    role: 'help',
    submenu: [
      { id: 'manual', label: 'Manual', accelerator: 'F1', click: () => send({ name: 'manual' }) },
      SEPARATOR,
      item('log', 'Open Log File', null, openLog),
      item('workspace', 'Show Workspace Folder', null, showWorkspace),
      item('licences', 'Third-Party Licences', null, showLicences),
      ...(IS_MAC ? [] : [SEPARATOR, { role: 'about' } as const]),
    ],
  };
}
