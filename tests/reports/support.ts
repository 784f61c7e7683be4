import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { exportReport, exportToFolder } from '../../src/workspace/reporting';
import { openDesk, prices } from '../workspace/desk';

export const QUICK = { variance: 'garch', dist: 'normal' };
export const TAG = '<img src=x onerror="alert(1)"></title><script>';

export const textOf = (html) =>
  html
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<\/?bdi>/g, '')
    .replace(/<[^>]+>/g, ' ')
    .replaceAll('&#39;', "'")
    .replace(/\s+/g, ' ');

export function openReportDesk(desk = openDesk()) {
  return {
    ...desk,
    /** The last `count` prices, so that the instrument is up to date. */
    hold(file, count, rest = {}) {
      desk.writePrices(file, prices.length - count, prices.length);
      return desk.add(`${file}.csv`, file, { options: QUICK, ...rest });
    },
    async report(name, request = {}) {
      await exportReport(desk.workspace, { path: join(desk.folder, name), ...request });
      return readFileSync(join(desk.folder, name));
    },
    async reports(scope = {}) {
      const formats = ['html', 'xlsx', 'csv'];
      const { paths, missing } = await exportToFolder(desk.workspace, {
        folder: desk.folder,
        formats,
        ...scope,
      });
      const [html, xlsx, csv] = paths.map((path) => readFileSync(path));
      const book = read(xlsx, { cellNF: true });
      return {
        missing,
        html: html.toString(),
        xlsx,
        book,
        sheet: (name) => utils.sheet_to_json(book.Sheets[name]),
        rows: Papa.parse(csv.toString(), { header: true, skipEmptyLines: true, dynamicTyping: true }).data,
      };
    },
  };
}
