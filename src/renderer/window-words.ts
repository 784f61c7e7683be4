import type { Format } from '../format';

const CONTROLS: Record<string, string> = {
  '--method mcmc': 'the MCMC method',
  '--iterations': 'Iterations',
  '--samples': 'Draws a step',
  '--factor': 'Factor',
  '--refine': 'Refine',
};
// Whole words alone, so that a file's name, such as prices-2020-01-02.csv, is left as it is.
const OPTION = new RegExp(`(?<=^|\\s)(?:${Object.keys(CONTROLS).join('|')})(?=[.,]?(?:\\s|$))`, 'g');
const DATE = /(?<=[\s(])\d{4}-\d\d-\d\d(?=[.,:;)]*(?:\s|$))/g;

/** Messages are written for the command line. The window has controls for its options, and a locale for its dates. */
export function inWindowWords(message: string, format: Format): string {
  const worded = message.replace(OPTION, (option) => CONTROLS[option]);
  const where = worded === message ? '' : ' These settings are under Edit model, Advanced.';
  return worded.replace(DATE, (day) => (Number.isNaN(Date.parse(day)) ? day : format.date(day))) + where;
}
