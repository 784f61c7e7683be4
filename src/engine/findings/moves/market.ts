import type { ReturnSeries } from '../../types';
import { findOutliers, type Outlier } from './outliers';
import { FIRST_LEG_SIGMAS, LEAST_SIGMAS, maySuspect } from './spot';

/** So many series, spread over the list, tell well enough whether the market moved. */
const MOST_WITNESSES = 60;
/** How many of its own usual moves another series must go to have taken part in a move of so many. */
const partOf = (sigmas: number): number => Math.max(Math.min(3, sigmas / 2), sigmas / 4);
/** Of the series that traded at the time, this share must have taken part, and two if there are two. */
const QUORUM = 0.25;

interface Member {
  dates: string[];
  values: number[];
  outliers: Outlier[];
  isWitness: boolean;
}

/** One series under two names, such as a close and its adjusted close, is no second witness. */
const isCopy = (one: Outlier, other: Outlier): boolean =>
  Math.abs(other.size / one.size - 1) < 0.005 && Math.abs(other.usual / one.usual - 1) < 0.01;

/** So is a series that was linked twice and has since been corrected in one place: its moves before are the same. */
const hasSamePast = (mover: Member, { index }: Outlier, other: Outlier & { member: Member }): boolean =>
  [1, 2, 3].every(
    (back) => Math.abs(other.member.values[other.index - back] / mover.values[index - back] - 1) < 1e-6,
  );

const cameBack = ({ values }: Member, { index, size }: Outlier): boolean => values[index + 1] / size < -0.5;

/**
 * A series about as lively, which went the same way and most of the distance, or half of it and back with
 * the mover. Two such make a sector.
 */
function isAlike(mover: Member, move: Outlier, other: Outlier & { member: Member }): boolean {
  const least = cameBack(mover, move) && cameBack(other.member, other) ? 1 / 2 : 2 / 3;
  return other.size / move.size > least && Math.abs(Math.log(other.usual / move.usual)) < Math.LN2;
}

export function witnessesAmong<Item>(all: Item[]): Item[] {
  const stride = Math.ceil(all.length / MOST_WITNESSES);
  return all.filter((_, place) => place % stride === 0);
}

/** The days on which each of some series moved far, to tell the market's moves from one series' own. */
export class PeerMoves {
  private readonly members = new Map<ReturnSeries, Member>();
  private readonly trading = new Map<string, number>();
  private readonly stirred = new Map<string, (Outlier & { member: Member })[]>();

  constructor(all: ReturnSeries[]) {
    for (const series of witnessesAmong(all)) {
      const member = memberOf(series, true);
      if (member.dates.length === 0) continue;
      this.members.set(series, member);
      for (const { index, size, usual, sigmas } of member.outliers) {
        const date = member.dates[index];
        if (!this.stirred.has(date)) this.stirred.set(date, []);
        this.stirred.get(date)?.push({ index, size, usual, sigmas, member });
      }
    }
  }

  /** The dates of a series' large moves that the others shared. It need not be one of them. */
  sharedDays(series: ReturnSeries): string[] {
    const member = this.members.get(series) ?? memberOf(series, false);
    const { dates, outliers } = member;
    // Markets in other time zones meet the same news a day sooner or later.
    const isShared = (move: Outlier): boolean =>
      [0, -1, 1].some((lag) => this.tookPart(member, move, dates[move.index + lag]));
    return outliers
      .filter((move) => maySuspect(series.values, move) && isShared(move))
      .map(({ index }) => dates[index]);
  }

  private tookPart(mover: Member, move: Outlier, date: string): boolean {
    let [witnesses, alike] = [0, 0];
    const [part, isSameDay] = [partOf(move.sigmas), date === mover.dates[move.index]];
    for (const other of this.stirred.get(date) ?? []) {
      if (other.member === mover || isCopy(move, other) || hasSamePast(mover, move, other)) continue;
      if (other.sigmas >= part) witnesses++;
      if (isSameDay && isAlike(mover, move, other) && ++alike === 2) return true;
    }
    if (witnesses === 0) return false;
    const trading = this.tradingOn(date) - Number(mover.isWitness);
    return witnesses >= Math.max(QUORUM * trading, Math.min(2, trading));
  }

  private tradingOn(date: string): number {
    const count =
      this.trading.get(date) ??
      [...this.members.values()].filter(({ dates }) => dates[0] <= date && date <= dates[dates.length - 1])
        .length;
    this.trading.set(date, count);
    return count;
  }
}

function memberOf({ dates, values }: ReturnSeries, isWitness: boolean): Member {
  const sigmas = isWitness ? partOf(LEAST_SIGMAS) : FIRST_LEG_SIGMAS;
  return {
    dates: dates ?? [],
    values,
    outliers: dates ? findOutliers(values, values.length, sigmas) : [],
    isWitness,
  };
}
