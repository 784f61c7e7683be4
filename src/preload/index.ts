import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../main/requests';
import { CHANNELS } from '../main/ipc/channels';

type Listener = (value: never) => void;

const progressListeners = new Map<string, Listener>();
const eventListeners = new Set<{ event: string; listener: Listener }>();
/** These can come while the page is still starting, and must not be lost. */
const waiting = new Map<string, unknown[]>([
  ['command', []],
  ['notice', []],
]);

function deliver(event: string, value: unknown): void {
  const listening = [...eventListeners].filter((entry) => entry.event === event);
  if (listening.length === 0) waiting.get(event)?.push(value);
  for (const { listener } of listening) listener(value as never);
}

ipcRenderer.on(CHANNELS.event, (_ipc, event: string, value: unknown) => deliver(event, value));
ipcRenderer.on(CHANNELS.progress, (_ipc, id: string, value: unknown) =>
  progressListeners.get(id)?.(value as never),
);

const bridge: Bridge = {
  start(name, input, onProgress) {
    const id = crypto.randomUUID();
    if (onProgress) progressListeners.set(id, onProgress);
    return {
      reply: ipcRenderer
        .invoke(CHANNELS.request, { id, name, input: input ?? null })
        .finally(() => progressListeners.delete(id)),
      cancel: () => ipcRenderer.send(CHANNELS.cancel, id),
    };
  },

  on(event, listener) {
    const entry = { event, listener };
    eventListeners.add(entry);
    queueMicrotask(() => {
      for (const value of waiting.get(event)?.splice(0) ?? []) deliver(event, value);
    });
    return () => void eventListeners.delete(entry);
  },

  // Only a file that the user handed over has a path: one that a script made has none.
  acceptDrop: (files) =>
    ipcRenderer.invoke(CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('volcast', bridge);
