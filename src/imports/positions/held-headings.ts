// A history of positions has dates, names and numbers, as a long table of prices has. Only its headings tell them apart.

const HELD =
  /^(?:(?:net )?(?:quantity|qty|position|exposure|notional|dv01)|(?:shares|units) held|(?:position|holding) (?:value|size)|face value)\b/i;
const WORTH = /^(?:market|mkt) ?val(?:ue)?\b/i;
const OWNER = /^(?:book|portfolio|account|desk)(?: name)?$/i;
const TRADED = /\b(?:open|high|low|volume|traded|turnover|bid|ask)\b/i;
const PRICE = /price|close|last/i;

/** Beside a price, a market value may be the whole company's. */
export function namesHoldings(headings: string[]): boolean {
  const has = (pattern: RegExp): boolean => headings.some((each) => pattern.test(each.replaceAll('_', ' ')));
  const isOfOptions = has(/^strike/i) && has(/^(?:contracts|lots|size|pos)$/i);
  return (
    !has(TRADED) &&
    (has(HELD) || isOfOptions || (has(WORTH) && !has(PRICE)) || (has(OWNER) && has(/value|shares/i)))
  );
}
