const CONTROLS: [RegExp, string][] = [
  [/give --date-column 0/, 'set Dates to “None”'],
  [/Give --decimal (\w+)/, 'Set the decimal mark to $1'],
  [/with --date-column/, 'under Dates'],
  [/with --column/, 'by its tick in the table'],
  [/with --values/, 'under Values'],
  [/--date-order/, 'date order'],
];

/** The importer's messages name options of the command line. Here the user has controls for them. */
export function inWindowWords(message: string): string {
  return CONTROLS.reduce((text, [option, control]) => text.replace(option, control), message);
}
