/** Some spreadsheets skip leading space before they look for a formula. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** Text that a spreadsheet will not take for a formula. */
export const inertText = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
