import {
  brief,
  describeDays,
  isChangeOfUnit,
  otherInstrument,
  RELATIVE_NOISE,
  roundingError,
  type Finding,
  type Overlap,
  type KeyedSeries,
} from './keyed-series';
import { findRescaling, LARGEST_DIVIDEND } from './rescaling';

export function compareOverlap(
  overlap: Overlap,
  old: KeyedSeries,
  fresh: KeyedSeries,
  file: string,
): Finding {
  const differing = indicesThatDiffer(overlap, (value) => RELATIVE_NOISE * Math.abs(value));
  if (differing.length === 0) return { scale: 1, differs: false, correctedFrom: null, notes: [] };
  const shared = overlap.days.length;
  if (old.kind === 'price' && mayBeRescaled(differing, overlap))
    return findRescaling(overlap, old, fresh, file);

  if (old.kind === 'level' && shared === 1 && isChangeOfUnit(old, overlap.old[0], overlap.fresh[0])) {
    const change = `from ${brief(overlap.old[0])} to ${brief(overlap.fresh[0])}`;
    throw otherInstrument(file, `the one level that it shares with the stored history went ${change}`);
  }
  if (shared > 1 && differing.length > shared / 2) {
    const beyondRounding = indicesThatDiffer(overlap, roundingError(old.values, fresh.values)).length;
    if (beyondRounding > shared / 2) {
      throw otherInstrument(
        file,
        `${beyondRounding} of the ${shared} ${old.kind}s that it shares with the stored history differ`,
      );
    }
  }
  const correctedFrom = overlap.days[differing[0]];
  return { scale: 1, differs: true, correctedFrom, notes: [describeCorrections(overlap, differing)] };
}

/** A rescaling reaches back to the start of the file. A small change to its first day alone is a correction. */
function mayBeRescaled(differing: number[], { old, fresh }: Overlap): boolean {
  const isLarge = Math.abs(Math.log(fresh[0] / old[0])) > LARGEST_DIVIDEND;
  return differing.length > old.length / 2 || isLarge || (differing[0] === 0 && differing[1] === 1);
}

function indicesThatDiffer({ old, fresh }: Overlap, tolerance: (value: number) => number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < old.length; i++) {
    if (old[i] !== fresh[i] && Math.abs(old[i] - fresh[i]) > tolerance(old[i])) indices.push(i);
  }
  return indices;
}

function describeCorrections({ days, old, fresh }: Overlap, indices: number[]): string {
  const change = (n: number): string => ` from ${brief(old[indices[n]])} to ${brief(fresh[indices[n]])}`;
  return `Corrected in the file: ${describeDays(
    indices.map((i) => days[i]),
    change,
  )}.`;
}
