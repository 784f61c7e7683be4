// Mappings as a table, to keep, to edit in a spreadsheet, and to take to another workspace.
import { InputError } from '../engine/errors';
import type { Mapping } from '../engine/portfolio/matching/types';
import { isMissing, roughNumber } from './cells/numbers';
import { quote } from './cells/text';
import { range, rowCells } from './source/grid';
import { openFile } from './source/open';

export const MAPPING_COLUMNS = ['name', 'to', 'series', 'currency', 'beta', 'specific_risk'];

export function mappingRows(mappings: Mapping[]): Record<string, string | number>[] {
  return mappings.map((mapping) => ({
    name: mapping.name,
    to: mapping.to,
    series: 'series' in mapping ? mapping.series : '',
    currency: mapping.to === 'series' ? (mapping.currency ?? '') : '',
    beta: mapping.to === 'proxy' ? mapping.beta : '',
    specific_risk: mapping.to === 'proxy' ? mapping.specificRisk : '',
  }));
}

/** An export puts an apostrophe before a name that a spreadsheet would take for a formula. */
const unguarded = (text: string): string => text.replace(/^'(?=[=+@-])/, '');

export async function readMappings(bytes: Uint8Array, fileName: string): Promise<Mapping[]> {
  const grid = (await openFile(bytes, fileName, { isUndated: true })).sheets[0].grid();
  const headings = rowCells(grid, 0).map((cell) => String(cell).toLowerCase().replace(' ', '_'));
  if (!headings.includes('name') || !headings.includes('to'))
    throw new InputError(
      'bad-mapping',
      `${fileName} is no table of mappings. Its first row must be: ${MAPPING_COLUMNS.join(', ')}.`,
    );
  return range(1, grid.rowCount).flatMap((row): Mapping | [] => {
    const [name, kind, series, currency, beta, risk] = MAPPING_COLUMNS.map((heading) =>
      unguarded(String(grid.cell(row, headings.indexOf(heading)))),
    );
    const to = kind.toLowerCase().replace(' ', '-');
    if (name === '' && to === '') return [];
    if (to === 'cash' || to === 'not-modelled') return { name, to };
    if (to === 'series') return { name, to, series, ...(currency && { currency }) };
    if (to === 'proxy')
      return {
        name,
        to,
        series,
        beta: isMissing(beta) ? 1 : roughNumber(beta),
        specificRisk: roughNumber(risk),
      };
    throw new InputError(
      'bad-mapping',
      `${fileName}, row ${grid.line(row)}: ${quote(kind)} under "to" is not understood. Write series, proxy, cash or not-modelled.`,
    );
  });
}
