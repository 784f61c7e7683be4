import { randomUUID } from 'node:crypto';
import { BrowserWindow, session, type Session } from 'electron';
import { forPaperAlone, pdfOptions, REPORT_POLICY } from '../reports/pdf-options';
import { SCHEME } from './app-files';
import { SAFE_PREFERENCES } from './security';

/** By address. A report runs to megabytes, which is too long for a data URL. */
const pages = new Map<string, string>();

function printSession(): Session {
  const printing = session.fromPartition('print');
  if (!printing.protocol.isProtocolHandled(SCHEME)) {
    const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': REPORT_POLICY };
    printing.protocol.handle(SCHEME, ({ url }) =>
      pages.has(url) ? new Response(pages.get(url), { headers }) : new Response(null, { status: 404 }),
    );
  }
  return printing;
}

/** Prints a self-contained page in a hidden window that runs no script. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const url = `${SCHEME}://report/${randomUUID()}`;
  const window = new BrowserWindow({
    show: false,
    // With no display, a window that is not offscreen crashes as it is made.
    webPreferences: { ...SAFE_PREFERENCES, session: printSession(), javascript: false, offscreen: true },
  });
  const crash = new Promise<never>((_resolve, reject) =>
    window.webContents.once('render-process-gone', (_event, { reason }) =>
      reject(new Error(`The process that prints the report stopped (${reason}).`)),
    ),
  );
  pages.set(url, forPaperAlone(html));
  try {
    return await Promise.race([loadAndPrint(window, url, html), crash]);
  } finally {
    pages.delete(url);
    window.destroy();
  }
}

async function loadAndPrint(window: BrowserWindow, url: string, html: string): Promise<Uint8Array> {
  await window.loadURL(url);
  return window.webContents.printToPDF(pdfOptions(html));
}
