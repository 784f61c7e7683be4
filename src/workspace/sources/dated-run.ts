// A run of dated files, read as one source.
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../engine/errors';
import { messageOf, note } from '../../engine/findings/words';
import type { openDatedFiles } from '../../imports/dated-files';
import { joinFrames } from '../../imports/frame';
import { MAX_BYTES } from '../../imports/limits';
import type {
  FilePreview,
  PreviewFocus,
  ImportedSeries,
  ImportResult,
  ReadOptions,
} from '../../imports/types';
import { plural } from '../../text';
import { mergeHistory } from '../merge';
import { findMissedDays, withMissedDays } from '../merge/missed';
import { hashOf } from '../store/price-columns';
import { dateInName, inOrderOfDates } from './dated-names';
import { readLinkedFile, statLinkedFile } from './index';
import { namesMatching } from './listing';
import type { Content } from './content';

interface Member {
  name: string;
  size: number;
  mtimeMs: number;
}

/** Of the files that were taken in before, so many are read again with the new ones, if they are small. */
const KNOWN_FILES = 5;
const KNOWN_BYTES = 2 ** 20;

/** The last of the files that together have at most `bytes`, and at least one. */
function newest(members: Member[], bytes: number): Member[] {
  let start = members.length - 1;
  for (let total = members[start].size; start > 0 && (total += members[start - 1].size) <= bytes;) start--;
  return members.slice(start);
}

/** What messages call the run, and a lone series in it: its pattern without the wildcards. */
function titleOf(pattern: string): string {
  const stem = basename(pattern).replace(/\.\w+$/, '');
  return stem.replace(/[-_. ]*[*?][-_. *?]*/g, ' ').trim() || basename(dirname(pattern));
}

function listMembers(pattern: string): Member[] {
  return inOrderOfDates(namesMatching(pattern)).map((name) => {
    const { size, mtimeMs } = statLinkedFile(join(dirname(pattern), name));
    return { name, size, mtimeMs };
  });
}

async function open(
  pattern: string,
  members: Member[],
  options: ReadOptions,
): ReturnType<typeof openDatedFiles> {
  const { openDatedFiles } = await import('../../imports/dated-files');
  const files = members.map(({ name }) => ({
    name,
    date: dateInName(name)?.date,
    bytes: readLinkedFile(join(dirname(pattern), name)),
  }));
  return openDatedFiles(files, titleOf(pattern), options);
}

const disagree = ({ code }: { code: string }): boolean => code === 'duplicate-date';

/** Where two files give one day different values, the later one is a correction, or has been rescaled. */
async function readMembers(pattern: string, members: Member[], options: ReadOptions): Promise<ImportResult> {
  const { readPriceFile } = await import('../../imports');
  try {
    const { file, notes } = await open(pattern, members, options);
    const result = await readPriceFile(file, titleOf(pattern), options);
    if (members.length === 1 || !result.refused.some(disagree)) return withNotes(result, notes);
  } catch (error) {
    if (members.length === 1 || !(error instanceof InputError && disagree(error))) throw error;
  }
  const half = members.length >> 1;
  const earlier = await readMembers(pattern, members.slice(0, half), options);
  const later = await readMembers(pattern, members.slice(half), { ...earlier.choices, ...options });
  return joinResults(earlier, later, pattern);
}

/** Files that overlap repeat their rows as a matter of course. */
function withNotes(result: ImportResult, notes: ImportResult['warnings']): ImportResult {
  const revised = (warnings: ImportResult['warnings']): ImportResult['warnings'] =>
    warnings.filter(({ code }) => code !== 'repeated-rows').concat(notes);
  const series = result.series.map((each) => ({ ...each, warnings: revised(each.warnings) }));
  return { ...result, series, warnings: revised(result.warnings) };
}

function joinResults(earlier: ImportResult, later: ImportResult, pattern: string): ImportResult {
  const series = new Map(earlier.series.map((each) => [each.name, each]));
  const refused = new Map([...earlier.refused, ...later.refused].map((each) => [each.name, each]));
  for (const next of later.series) {
    const before = series.get(next.name);
    try {
      series.set(next.name, before ? joinSeries(before, next, pattern) : next);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.set(next.name, { name: next.name, ...messageOf(error) });
    }
  }
  const usable = [...series.values()].filter(({ name }) => !refused.has(name));
  const [first] = refused.values();
  if (usable.length === 0) throw new InputError(first.code, first);
  return {
    ...later,
    series: usable,
    refused: [...refused.values()],
    warnings: [...earlier.warnings, ...later.warnings],
  };
}

function joinSeries(earlier: ImportedSeries, later: ImportedSeries, pattern: string): ImportedSeries {
  const warnings = [...earlier.warnings, ...later.warnings];
  const joined = joinFrames(earlier, later);
  // One shared day cannot show a rescaling: it is a day that was sent again.
  if (earlier.values.length + later.values.length - joined.values.length > 1)
    return { ...mergeHistory(earlier, later, pattern, { isRun: true }).history, warnings };
  return { ...earlier, ...joined, warnings };
}

/** Files are told apart by their names, sizes and times, so that a morning does not open years of them. */
const fingerprintOf = (members: Member[]): string => `${members.length} ${hashOf(JSON.stringify(members))}`;

export function openRun(pattern: string): Content {
  const members = listMembers(pattern);
  return {
    fingerprint: fingerprintOf(members),
    async whole(options) {
      const read = newest(members, MAX_BYTES);
      const text = `${pattern} is too large to be read whole, so ${plural(members.length - read.length, 'older file')} were left out.`;
      const result = await readMembers(pattern, read, options);
      return withNotes(result, read.length < members.length ? [note('file-left-out', text)] : []);
    },
    async since(fingerprint, options) {
      const known = members.slice(0, parseInt(fingerprint));
      if (known.length === 0 || fingerprintOf(known) !== fingerprint) return null;
      const latest = [...newest(known, KNOWN_BYTES).slice(-KNOWN_FILES), ...members.slice(known.length)];
      return readMembers(pattern, latest, options).catch(() => null);
    },
  };
}

/** For a run that is being linked: its recent gaps are said as those of an update are. */
export function withGapsNoted(series: ImportedSeries): ImportedSeries {
  const dates = series.dates ?? [];
  return { ...series, warnings: withMissedDays(series.warnings, dates, findMissedDays(dates, 0)) };
}

export async function previewRun(
  pattern: string,
  options: ReadOptions = {},
  focus?: PreviewFocus,
): Promise<FilePreview> {
  const { previewPriceFile } = await import('../../imports');
  // Files that disagree cannot be shown as one table, and the latest that agree then stand for the run.
  for (
    let members = newest(listMembers(pattern), MAX_BYTES);
    ;
    members = members.slice(members.length >> 1)
  ) {
    const { file } = await open(pattern, members, options);
    const preview = await previewPriceFile(file, titleOf(pattern), options, focus);
    const refusals = preview.refusal ? [preview.refusal] : preview.refused;
    if (members.length === 1 || !refusals.some(disagree)) return preview;
  }
}
