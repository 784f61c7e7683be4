import { EventEmitter } from 'node:events';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import Store from 'electron-store';
import { toFailure } from '../../workspace/failure';
import type { Settings } from './types';
import { SETTINGS_VERSION, recoverSettings, type Recovered } from './recover';
import { DEFAULTS, SETTINGS_SHAPE, type Stored } from './schema';

/** The settings, in memory and in settings.json. A file that cannot be read or written never stops the app. */
export class SettingsStore extends EventEmitter<{ change: [Partial<Stored>]; trouble: [string] }> {
  private values = DEFAULTS;
  private file: Store | null = null;
  private lastTrouble = '';

  constructor(private readonly folder: string) {
    super();
    this.attempt(() => this.load());
  }

  get<K extends keyof Stored>(name: K): Stored[K] {
    return this.values[name];
  }

  /** The part that the page may see. */
  settings(): Settings {
    const entries = Object.entries(this.values).filter(([name]) => name in SETTINGS_SHAPE);
    return Object.fromEntries(entries) as unknown as Settings;
  }

  set(changes: Partial<Stored>): void {
    this.values = { ...this.values, ...changes };
    this.attempt(() => this.save());
    this.emit('change', changes);
  }

  /** Calls back now, and whenever the setting is set. */
  follow<K extends keyof Stored>(name: K, listener: (value: Stored[K]) => void): void {
    listener(this.values[name]);
    this.on('change', (changes) => name in changes && listener(this.values[name]));
  }

  private load(): void {
    const path = join(this.folder, 'settings.json');
    const { values, fault }: Recovered = existsSync(path)
      ? recoverSettings(readFileSync(path, 'utf8'))
      : { values: DEFAULTS, fault: null };
    this.values = values;
    if (fault) {
      const copy = join(this.folder, `settings-${new Date().toISOString().replace(/[:.]/g, '-')}.json`);
      renameSync(path, copy);
      this.report(
        `The settings file ${fault}. Your workspace is untouched. The old file is kept as ${copy}.`,
      );
    }
    this.file = new Store({ cwd: this.folder, name: 'settings', clearInvalidConfig: true });
    if (fault) this.save();
  }

  private save(): void {
    if (this.file) this.file.store = { version: SETTINGS_VERSION, ...this.values };
  }

  /** Deferred, so that a listener added after construction hears of a damaged file. */
  private report(trouble: string): void {
    queueMicrotask(() => this.emit('trouble', trouble));
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? toFailure(error).message;
      if (cause === this.lastTrouble) return;
      this.lastTrouble = cause;
      this.report(
        `Settings cannot be kept in ${this.folder} (${cause}), so changes last only until you quit. ` +
          'Check the free space and the permissions there.',
      );
    }
  }
}
