import { thresholdTitle } from '../../text/alerts';
import { listNames, listSome } from '../../text';
import type { Alert } from '../../workspace/safety/types';
import type { Run } from '../../workspace/run';
import type { UpdateOutcome } from '../../workspace/types';
import type { Command } from '../desktop/commands';

export interface News {
  title: string;
  body: string;
  /** What a click on the notification does. */
  command: Command;
}

const MOST_NAMES = 5;

/** At most two notifications for a run, however many instruments it took: one of failures, one of alerts. */
export function newsOf({ outcomes }: Run): News[] {
  const failures = outcomes.filter(({ result, repeated }) => result === 'failed' && !repeated);
  const alerts = outcomes.filter(({ alert }) => alert !== null);
  return [...failureNews(failures), ...alertNews(alerts)];
}

function failureNews(failures: UpdateOutcome[]): News[] {
  if (failures.length === 0) return [];
  const command: Command = { name: 'go', page: 'updates', instrumentId: failures[0].id };
  return failures.length === 1
    ? [{ title: `${failures[0].name} could not be updated`, body: failures[0].message, command }]
    : [{ title: `${failures.length} instruments could not be updated`, body: namesOf(failures), command }];
}

function alertNews(alerts: UpdateOutcome[]): News[] {
  if (alerts.length === 0) return [];
  if (alerts.length > 1) {
    const title = `${alerts.length} instruments passed their volatility thresholds`;
    return [{ title, body: namesOf(alerts), command: { name: 'go', page: 'overview' } }];
  }
  const [{ id, name, alert }] = alerts;
  const command: Command = { name: 'go', page: 'forecast', instrumentId: id };
  return [{ title: thresholdTitle(name), body: alert ?? '', command }];
}

const namesOf = (outcomes: UpdateOutcome[]): string =>
  listNames(
    outcomes.map(({ name }) => name),
    { shown: MOST_NAMES },
  );

/** One notification, however many alerts there are. */
export function newsOfAlerts(alerts: Alert[]): News[] {
  if (alerts.length === 0) return [];
  const [{ title, body, page, bookId }] = alerts;
  const news = {
    title,
    body,
    command: { name: 'go', page: page ?? 'overview', bookId: bookId ?? undefined },
  } as const;
  if (alerts.length === 1) return [news];
  return [{ ...news, title: `${alerts.length} alerts`, body: listSome(alerts, (alert) => alert.title) }];
}
