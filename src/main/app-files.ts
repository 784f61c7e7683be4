import { extname, isAbsolute, join, relative, sep } from 'node:path';

export const SCHEME = 'volcast';
export const APP_ORIGIN = `${SCHEME}://app`;

/** ECharts styles its tooltips inline, hence the one inline allowance. Charts are saved from data URLs. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** `URL.origin` is "null" for a scheme that Node does not know, so the text is compared. */
export function isAppUrl(url: string): boolean {
  return url.startsWith(`${APP_ORIGIN}/`);
}

/** The file under `root` that an address of the app stands for, or null for any other address. */
export function resolveAppFile(root: string, url: string): { path: string; contentType: string } | null {
  if (!isAppUrl(url)) return null;
  let path: string;
  try {
    path = join(root, decodeURIComponent(new URL(url).pathname));
  } catch {
    return null;
  }
  const inside = relative(root, path);
  if (inside.split(sep)[0] === '..' || isAbsolute(inside)) return null;
  const contentType = CONTENT_TYPES[extname(path)];
  return contentType ? { path, contentType } : null;
}
