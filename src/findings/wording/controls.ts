// Messages as the window and the reports say them.
import type { Message, Setting } from '../../engine/findings/types';
import { settingsIn, spell, textOf } from '../../engine/findings/words';
import { capitalised } from '../../text';

/** Any other setting's control is labelled with its name. */
const CONTROLS: Record<string, string> = {
  map: 'the table of names under Edit book',
  variance: 'Model',
  dist: 'Distribution',
  samples: 'Draws a step',
  dateColumn: 'Dates',
  columns: 'its tick in the table',
  decimal: 'Decimal mark',
  horizons: 'Horizon',
  levels: 'Confidence level',
  dv01: 'DV01',
  closesOnly: '“Closes only” in Edit model',
};

const CHOICES: Record<string, string> = {
  'dateColumn 0': 'None',
  'dateOrder dmy': 'Day first',
  'dateOrder mdy': 'Month first',
  'dateOrder ymd': 'Year first',
  'method mcmc': 'MCMC',
  'mean ar1': 'AR(1)',
};

const ADVANCED = ['method', 'iterations', 'samples', 'factor', 'family', 'refine', 'mean', 'prior', 'seed'];

function controlOf({ setting, value }: Setting): string {
  const label = CONTROLS[setting] ?? capitalised(setting.replace(/[A-Z]/g, ' $&').toLowerCase());
  return value === undefined ? label : `${label} “${CHOICES[`${setting} ${value}`] ?? value}”`;
}

/** Whole words alone, so that a file's name, such as prices-2020-01-02.csv, is left as it is. */
const DATE = /(?<=^|[\s(])\d{4}-\d\d-\d\d(?=[.,:;)]*(?:\s|$))/g;

type Said = string | Pick<Message, 'message' | 'words'>;
type Dates = { date(day: string): string };

/** For a reader with no controls at hand. Dates are written as `format` writes them. */
export function inReport(said: Said, format: Dates): string {
  const text = typeof said === 'string' ? said : spell(textOf(said), controlOf);
  return text.replace(DATE, (day) => (Number.isNaN(Date.parse(day)) ? day : format.date(day)));
}

/** Also says where to find a control that is not in sight. */
export function inWindow(said: Said, format: Dates): string {
  const named = typeof said === 'string' ? [] : settingsIn(textOf(said));
  const isFolded = named.some(({ setting }) => ADVANCED.includes(setting));
  return inReport(said, format) + (isFolded ? ' See Edit model, Advanced.' : '');
}
