import { Notification } from 'electron';
import type { Command } from '../requests';
import type { News } from '../updates/news';

const MOST_KEPT = 20;
/** A notification that is garbage collected no longer answers a click. */
const kept: Notification[] = [];

export function notify({ title, body, command }: News, perform: (command: Command) => void): void {
  if (!Notification.isSupported()) return;
  // Some Linux desktops read the body as markup, and it holds the user's names.
  const text = process.platform === 'linux' ? body.replaceAll('<', '‹').replaceAll('>', '›') : body;
  const notification = new Notification({ title, body: text });
  notification.on('click', () => perform(command));
  notification.show();
  if (kept.push(notification) > MOST_KEPT) kept.shift();
}
