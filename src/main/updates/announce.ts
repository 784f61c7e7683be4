import { toFailure } from '../../workspace/failure';
import type { Alert } from '../../workspace/safety/types';
import type { Run } from '../../workspace/run';
import { notify } from '../desktop/notify';
import type { MainWindow } from '../desktop/window';
import type { Services } from '../services';
import { log } from '../log';
import { SETTINGS_SHAPE } from '../settings/schema';
import { newsOf, newsOfAlerts, type News } from './news';

export interface Voice {
  /** In the window, now or when it next opens. */
  notice(message: string): void;
  /** Also as a desktop notification, for a failure that comes when nobody may be looking. */
  warn(title: string, error: unknown): void;
  /** Takes back the warning of that title, whose cause has gone. */
  withdraw(title: string): void;
}

/** Passes what happens on to the window, the desktop and the log. */
export function announce(services: Services, window: MainWindow): Voice {
  const { monitor, settings, updates } = services;
  let lastWarning = '';
  const warned = new Set<string>();

  /** The window has every piece of news too, so one that the desktop refuses only needs pointing to. */
  function tell(news: News): void {
    if (!settings.get('notifications')) return;
    notify(news, {
      onClick: () => window.perform(news.command),
      onFailure: (cause) => {
        log.warn(`The desktop did not show "${news.title}": ${cause}`);
        window.askForAttention();
      },
    });
  }

  function notice(message: string, kind: 'good' | 'warning' = 'warning', topic?: string): void {
    log.warn(message);
    window.send('notice', { kind, text: message, topic });
  }

  function warn(title: string, error: unknown): void {
    const { code, message } = toFailure(error);
    // A schedule of every minute would repeat itself all day.
    const warning = `${new Date().toDateString()} ${title} ${message}`;
    if (code === 'cancelled' || warning === lastWarning) return;
    lastWarning = warning;
    warned.add(title);
    notice(`${title}. ${message}`, 'warning', title);
    tell({ title, body: message, command: { name: 'go', page: 'updates' } });
  }

  function withdraw(title: string): void {
    if (!warned.delete(title)) return;
    lastWarning = '';
    window.send('notice', { kind: 'good', text: null, topic: title });
  }

  function reportRun(run: Run): void {
    log.info(describeRun(run));
    for (const news of newsOf(run)) tell(news);
  }

  settings.on('trouble', notice);
  settings.on('change', (changes) => {
    if (Object.keys(changes).some((name) => name in SETTINGS_SHAPE)) {
      window.send('settings.changed', settings.settings());
    }
  });
  monitor.on('change', () => window.send('workspace.changed', null));
  monitor.on('failure', (error) => {
    // The page then reads it too, says that its figures may be old, and offers a backup.
    window.send('workspace.changed', null);
    const { message } = toFailure(error);
    log.warn(message);
    const command = { name: 'go', page: 'overview' } as const;
    tell({ title: 'The workspace cannot be read', body: message, command });
  });
  updates.on('status', (status) => window.send('update.status', status));
  updates.on('ended', (run) => {
    monitor.check();
    window.send('update.ended', run);
    reportRun(run);
  });
  followCommandLine(services, reportRun);
  followStored(services, {
    onAlerts: (alerts) => newsOfAlerts(alerts).forEach(tell),
    onRestore: () => {
      window.reload();
      notice('The workspace has been restored. What was there before is kept in its backups folder.', 'good');
    },
  });
  return { notice, warn, withdraw };
}

/** An update under cron can show no notification of its own, so the running app does. */
function followCommandLine({ monitor, updates, workspace }: Services, report: (run: Run) => void): void {
  let seenUntil = new Date().toISOString();
  monitor.on('change', async () => {
    if (updates.status().running) return;
    const runs = await workspace.call('runs.list', { limit: 3 }).catch(() => []);
    for (const run of runs.toReversed()) {
      if (run.trigger !== 'command-line' || !run.endedAt || run.endedAt <= seenUntil) continue;
      seenUntil = run.endedAt;
      report(run);
    }
  });
}

/** Restores, and the alerts that are no outcome of an instrument's update, whichever process stored them. */
function followStored(
  { monitor, workspace }: Services,
  { onAlerts, onRestore }: { onAlerts(alerts: Alert[]): void; onRestore(): void },
): void {
  let alertsUntil = new Date().toISOString();
  let restoresUntil = alertsUntil;
  monitor.on('change', async () => {
    const stored = await workspace.call('alerts.list', null).catch(() => null);
    if (!stored) return;
    if (stored.restoredAt && stored.restoredAt > restoresUntil) {
      alertsUntil = restoresUntil = stored.restoredAt;
      onRestore();
    }
    const fresh = stored.alerts.filter(
      (alert) => alert.instrumentId === null && alert.raisedAt > alertsUntil,
    );
    alertsUntil = fresh[0]?.raisedAt ?? alertsUntil;
    onAlerts(fresh);
  });
}

function describeRun({ id, trigger, outcomes }: Run): string {
  const changed = outcomes.filter(({ result }) => result === 'updated' || result === 'refitted');
  const failed = outcomes.filter(({ result }) => result === 'failed');
  return [
    `Update ${id} (${trigger}): ${changed.length} changed, ${failed.length} failed.`,
    ...failed.filter(({ repeated }) => !repeated).map(({ name, message }) => `  ${name}: ${message}`),
  ].join('\n');
}
