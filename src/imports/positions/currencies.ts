const SPELLINGS: Record<string, string> = {
  '€': 'EUR',
  '£': 'GBP',
  '₹': 'INR',
  '₩': 'KRW',
  $: 'USD',
  US$: 'USD',
  A$: 'AUD',
  C$: 'CAD',
  AU$: 'AUD',
  CA$: 'CAD',
  NZ$: 'NZD',
  S$: 'SGD',
  SG$: 'SGD',
  NT$: 'TWD',
  MX$: 'MXN',
  'JP¥': 'JPY',
  'CN¥': 'CNY',
  '₪': 'ILS',
  '₺': 'TRY',
  '₽': 'RUB',
  '฿': 'THB',
  '₱': 'PHP',
  '₫': 'VND',
  HK$: 'HKD',
  R$: 'BRL',
  GBp: 'GBX',
  ZAc: 'ZAC',
  ZAr: 'ZAC',
  ILa: 'ILA',
  ILs: 'ILA',
  USd: 'USX',
  USc: 'USX',
};
const WORDS: Record<string, string> = { EURO: 'EUR', EUROS: 'EUR', PENCE: 'GBX', RMB: 'CNY', YEN: 'JPY' };
const KNOWN = new Set([...Intl.supportedValuesOf('currency'), 'GBX', 'ZAC', 'ILA', 'USX', 'CNH']);
/** In a heading these are likelier to be words. */
const ALSO_WORDS = /^(?:all|top|try|cup|pen|mad|gel|sos|bob|mop|val)$/i;

/** The code, in capitals but for a minor unit with none of its own. Under `any`, codes that no standard lists pass too, as those of coins do. */
export function currencyCode(text: string, which: 'known' | 'any'): string | null {
  if (Object.hasOwn(SPELLINGS, text)) return SPELLINGS[text];
  const code = text.toUpperCase();
  // Terminals write any currency's minor unit with a small last letter.
  if (/^[A-Z]{2}[a-z]$/.test(text) && KNOWN.has(code)) return text;
  if (Object.hasOwn(WORDS, code)) return WORDS[code];
  if (which === 'any') return /^[A-Z]{3,5}$/.test(code) ? code : null;
  return KNOWN.has(code) && (text === code || !ALSO_WORDS.test(text)) ? code : null;
}
