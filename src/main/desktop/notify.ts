import { Notification } from 'electron';
import { displayText } from '../../text';
import type { News } from '../updates/news';

const MOST_KEPT = 20;
/** A notification that is garbage collected no longer answers a click. */
const kept: Notification[] = [];

/** macOS refuses the notifications of an app that is not signed, and says so only afterwards. */
export function notify(
  { title, body }: News,
  { onClick, onFailure }: { onClick(): void; onFailure(cause: string): void },
): void {
  if (!Notification.isSupported()) return onFailure('this desktop has no notifications');
  // Some Linux desktops read the body as markup, and it holds the user's names.
  const text = process.platform === 'linux' ? body.replaceAll('<', '‹').replaceAll('>', '›') : body;
  const notification = new Notification({ title: displayText(title), body: displayText(text) });
  notification.on('click', onClick);
  notification.on('failed', (_event, cause) => onFailure(cause));
  notification.show();
  if (kept.push(notification) > MOST_KEPT) kept.shift();
}
