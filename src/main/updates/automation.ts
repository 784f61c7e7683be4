import { isDeepStrictEqual } from 'node:util';
import { powerMonitor } from 'electron';
import { exportToFolder, missingInWords } from '../../workspace/reporting';
import { Scheduler } from '../../workspace/schedule/scheduler';
import type { Run } from '../../workspace/run';
import type { InstrumentId } from '../../workspace/types';
import type { Services } from '../services';
import { log } from '../log';
import { printToPdf } from '../print';
import type { Voice } from './announce';

const UPDATE_FAILED = 'The scheduled update failed';
const REPORT_FAILED = 'The scheduled report was not written';
const REPORT_PARTIAL = 'The scheduled report is not whole';

/** Updates and reports that nobody clicks for: the scheduler, fed with the settings and the linked files. */
export class Automation {
  private readonly scheduler: Scheduler;
  /** The file of each instrument, and with no id that of each book. */
  private links: { id?: InstrumentId; path: string }[] = [];
  private configured: unknown = null;
  private lastReport: unknown = null;

  constructor(
    private readonly services: Pick<Services, 'workspace' | 'monitor' | 'updates' | 'settings'>,
    private readonly voice: Pick<Voice, 'warn' | 'withdraw'>,
  ) {
    const { monitor, settings, updates } = services;
    this.scheduler = new Scheduler({
      update: (trigger, paths) => this.update(trigger, paths),
      coveredUntil: {
        get: () => settings.get('coveredUntil'),
        set: (coveredUntil) => {
          settings.set({ coveredUntil });
          queueMicrotask(() => this.showNextRun());
        },
      },
      onError: (error) => voice.warn(UPDATE_FAILED, error),
    });
    settings.follow('schedule', () => void this.configure());
    monitor.on('change', () => updates.status().running || void this.configure());
    updates.on('ended', () => void this.configure());
    powerMonitor.on('resume', () => {
      this.scheduler.wake();
      this.showNextRun();
    });
  }

  stop(): void {
    this.scheduler.stop();
  }

  private async configure(): Promise<void> {
    const { settings } = this.services;
    // A workspace that cannot be read is reported by the monitor, and the files watched so far stay.
    if (settings.get('schedule').watchFiles) this.links = await this.readLinks().catch(() => this.links);
    const wanted = {
      schedule: settings.get('schedule'),
      paths: [...new Set(this.links.map(({ path }) => path))],
    };
    if (isDeepStrictEqual(wanted, this.configured)) return;
    this.configured = wanted;
    this.scheduler.configure(wanted.schedule, wanted.paths);
    this.showNextRun();
  }

  private async readLinks(): Promise<typeof this.links> {
    const rows = await this.services.workspace.call('instrument.list', null);
    const books = await this.services.workspace.call('book.list', null);
    return [
      ...rows.flatMap(({ id, source }) => (source.kind === 'file' ? { id, path: source.path } : [])),
      ...books.flatMap(({ path, actualPath }) =>
        [path, actualPath].flatMap((each) => (each ? { path: each } : [])),
      ),
    ];
  }

  private showNextRun(): void {
    this.services.updates.setNextRun(this.scheduler.nextRun());
  }

  private async update(trigger: Run['trigger'], paths: string[] | null): Promise<void> {
    const changed = paths && this.links.filter(({ path }) => paths.includes(path));
    if (changed?.length === 0) return;
    // Every update refreshes the books, even one of no instrument.
    const ids = changed?.flatMap(({ id }) => id ?? []);
    try {
      await this.services.updates.run({ trigger, ids });
      this.voice.withdraw(UPDATE_FAILED);
      await this.writeReports().catch((error) => this.voice.warn(REPORT_FAILED, error));
    } finally {
      this.showNextRun();
    }
  }

  /** A schedule of every few minutes does not write the same day's report again until it would differ. */
  private async writeReports(): Promise<void> {
    const { settings, workspace } = this.services;
    const folder = settings.get('reportFolder');
    const formats = settings.get('reportFormats');
    const appendix = settings.get('reportAppendix');
    if (folder === null) return;
    const rows = await workspace.call('instrument.list', null);
    const books = await workspace.call('book.list', null);
    const report = { folder, formats, appendix, day: new Date().toDateString(), rows, books };
    if (rows.length + books.length === 0 || isDeepStrictEqual(report, this.lastReport)) return;
    const { paths, missing } = await exportToFolder(workspace, { folder, formats, appendix, printToPdf });
    log.info('Wrote', paths.join(', '));
    this.voice.withdraw(REPORT_FAILED);
    if (missing.length > 0) this.voice.warn(REPORT_PARTIAL, new Error(missingInWords(missing)));
    else this.voice.withdraw(REPORT_PARTIAL);
    this.lastReport = report;
  }
}
