import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { InputError } from '../../engine/errors';
import { CHANNELS } from './channels';
import { toFailure } from '../../workspace/failure';
import type { CallOptions } from '../../workspace/pool/pool';
import { isAppUrl } from '../app-files';
import { log } from '../log';
import type { Reply, RequestName } from '../requests';
import { declarationOf, parseDrop, parseRequest, type Request } from './schemas';

export interface Server {
  /** The one page that may ask, if it is open. */
  page(): WebContents | undefined;
  handle(request: Request, call: CallOptions<unknown>): unknown;
  acceptDrop(paths: string[]): Promise<string[]>;
}

/** Answers the page's requests. Gives a function to call when the page has gone. */
export function serveRequests(server: Server): () => void {
  const running = new Map<unknown, { name: RequestName; controller: AbortController }>();

  const isTrusted = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === server.page() && senderFrame === sender.mainFrame && isAppUrl(senderFrame.url);

  function answer(channel: string, work: (message: unknown, page: WebContents) => unknown): void {
    const reply = async (event: IpcMainInvokeEvent, message: unknown): Promise<Reply<unknown>> => {
      try {
        if (!isTrusted(event)) throw new InputError('bad-sender', 'Only the Volcast window may ask this.');
        return { ok: true, value: (await work(message, event.sender)) ?? null };
      } catch (error) {
        const failure = toFailure(error);
        if (failure.code === 'unexpected') log.error(error);
        else if (failure.code !== 'cancelled') log.info(`Refused (${failure.code}): ${failure.message}`);
        return { ok: false, error: failure };
      }
    };
    ipcMain.handle(channel, async (event, message: unknown) => JSON.stringify(await reply(event, message)));
  }

  answer(CHANNELS.drop, (message) => server.acceptDrop(parseDrop(message)));

  answer(CHANNELS.request, async (message, page) => {
    const request = parseRequest(message);
    const controller = new AbortController();
    running.set(request.id, { name: request.name, controller });
    try {
      return await server.handle(request, {
        signal: controller.signal,
        onProgress: (value) =>
          page.isDestroyed() || page.send(CHANNELS.progress, request.id, JSON.stringify(value)),
      });
    } finally {
      running.delete(request.id);
    }
  });

  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
    if (isTrusted(event)) running.get(id)?.controller.abort();
  });

  return () => {
    for (const { name, controller } of running.values())
      if (!declarationOf(name).outlivesPage) controller.abort();
  };
}
