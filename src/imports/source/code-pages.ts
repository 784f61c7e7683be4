import iconv from 'iconv-lite';
import { calendarWord } from '../cells/calendar-words';
import { describeHeading } from '../table/vocabulary';

/** In the order that settles a tie. */
const CANDIDATES =
  'windows-1252 windows-1250 windows-1251 gb18030 shift_jis euc-kr big5 euc-jp windows-1254 windows-1253 koi8-r cp866 macintosh cp850'.split(
    ' ',
  );

export function isKnown(encoding: string): boolean {
  return iconv.encodingExists(encoding);
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding);
}

/** The first cells that are not ASCII. Among thousands of digits, a detector would see nothing of them. */
function tellingCells(bytes: Uint8Array): Buffer {
  const cells = Buffer.from(bytes.subarray(0, 65_536))
    .toString('latin1')
    .split(/[\r\n,;\t"]/);
  const telling = new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)).map((cell) => cell.slice(0, 200)));
  return Buffer.from([...telling].slice(0, 40).join('\n'), 'latin1');
}

/** How many cells come out as a known heading, a month, or an amount with its sign and spaces. */
function recognisedCount(text: string): number {
  return text.split('\n').filter((cell) => {
    const words = cell.match(/\p{L}+/gu)?.filter((word) => /[^ -~]/.test(word)) ?? [];
    if (words.length === 0) return /^(?:[ -~\xa0€£¥])+$/.test(cell);
    if (/\d/.test(cell) && words.some((word) => word.length > 2 && calendarWord(word))) return true;
    return words.some((word) => describeHeading(word).role) || describeHeading(cell).isPhrase;
  }).length;
}

/** Taken apart into letters: a plain consonant, a common vowel, and no final or a common one. */
const COMMON_SYLLABLES = /^(?:[ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎ-ᄒ][ᅡᅢᅥ-ᅧᅩᅪᅬ-ᅯᅱ-ᅵ][ᆨᆫᆯᆷᆸᆺᆼ]?){3,}$/u;

/** A word or two is too little for a detector. Text in another code page seldom spells only common Korean syllables. */
function isShortKorean(cells: Buffer): boolean {
  const letters = decodeAs(cells, 'euc-kr').replace(/[\n -~]/g, '');
  return COMMON_SYLLABLES.test(letters.normalize('NFD'));
}

export async function detectCodePage(bytes: Uint8Array): Promise<string> {
  const cells = tellingCells(bytes);
  // Western text has an accent here and there; other scripts come in runs, which a detector can weigh.
  const hasRuns = /[\x80-\xff]{3}|(?:[\x80-\xff].){3}/.test(cells.toString('latin1'));
  const detected = hasRuns ? (await import('chardet')).default.detect(cells)?.toLowerCase() : null;
  const isUsable = detected && isKnown(detected) && !/^(utf|iso-8859-1$)/.test(detected);
  const candidates = [
    ...(hasRuns && isShortKorean(cells) ? ['euc-kr'] : []),
    ...(isUsable ? [detected] : []),
    ...CANDIDATES,
  ];
  const counts = candidates.map((encoding) => recognisedCount(decodeAs(cells, encoding)));
  return candidates[counts.indexOf(Math.max(...counts))];
}
