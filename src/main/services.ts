import type { Workspace } from '../workspace';
import type { Dialogs } from './desktop/dialogs';
import type { system } from './desktop/system';
import type { Exports } from './exports';
import type { FileAccess } from './file-access';
import type { SettingsStore } from './settings/store';
import type { WorkspaceMonitor } from './updates/monitor';
import type { Updates } from './updates/updates';

export interface Services {
  directory: string;
  workspace: Workspace;
  monitor: WorkspaceMonitor;
  updates: Updates;
  settings: SettingsStore;
  access: FileAccess;
  dialogs: Dialogs;
  exports: Exports;
  system: typeof system;
}
