import type { ReturnSeries } from '../../types';
import { findOutliers, type Outlier } from './outliers';
import { LEAST_SIGMAS } from './spot';

/** So many series, spread over the list, tell well enough whether the market moved. */
const MOST_WITNESSES = 60;
/** How many of its own usual moves another series must go to have taken part in a move of so many. */
const partOf = (sigmas: number): number => Math.max(Math.min(3, sigmas / 2), sigmas / 4);
/** Of the series that traded at the time, this share must have taken part, and two if there are two. */
const QUORUM = 0.25;

interface Member {
  dates: string[];
  outliers: Outlier[];
}

/** One series under two names, such as a close and its adjusted close, is no second witness. */
const isCopy = (one: Outlier, other: Outlier): boolean =>
  Math.abs(other.size / one.size - 1) < 0.005 && Math.abs(other.usual / one.usual - 1) < 0.01;

export function witnessesAmong<Item>(all: Item[]): Item[] {
  const stride = Math.ceil(all.length / MOST_WITNESSES);
  return all.filter((_, place) => place % stride === 0);
}

/** The days on which each of some series moved far, to tell the market's moves from one series' own. */
export class Market {
  private readonly members = new Map<ReturnSeries, Member>();
  private readonly stirred = new Map<string, (Outlier & { member: Member })[]>();

  constructor(all: ReturnSeries[]) {
    for (const series of witnessesAmong(all)) {
      const member = memberOf(series, partOf(LEAST_SIGMAS));
      if (member.dates.length === 0) continue;
      this.members.set(series, member);
      for (const outlier of member.outliers) {
        const date = member.dates[outlier.index];
        if (!this.stirred.has(date)) this.stirred.set(date, []);
        this.stirred.get(date)?.push({ ...outlier, member });
      }
    }
  }

  /** The dates of a series' large moves that the others shared. It need not be one of them. */
  sharedDays(series: ReturnSeries): string[] {
    const member = this.members.get(series) ?? memberOf(series, LEAST_SIGMAS);
    const { dates, outliers } = member;
    // Markets in other time zones meet the same news a day sooner or later.
    const isShared = (move: Outlier): boolean =>
      [0, -1, 1].some((lag) => this.tookPart(member, move, dates[move.index + lag]));
    return outliers
      .filter((move) => move.sigmas >= LEAST_SIGMAS && isShared(move))
      .map(({ index }) => dates[index]);
  }

  private tookPart(mover: Member, move: Outlier, date: string): boolean {
    const others = (this.stirred.get(date) ?? []).filter(({ member }) => member !== mover);
    const witnesses = others.filter(
      (other) => other.sigmas >= partOf(move.sigmas) && !isCopy(move, other),
    ).length;
    if (witnesses === 0) return false;
    let trading = 0;
    for (const member of this.members.values()) {
      const { dates } = member;
      if (member !== mover && dates[0] <= date && date <= dates[dates.length - 1]) trading++;
      if (QUORUM * trading > witnesses) return false;
    }
    return witnesses >= Math.min(2, trading);
  }
}

function memberOf({ dates, values }: ReturnSeries, sigmas: number): Member {
  return { dates: dates ?? [], outliers: dates ? findOutliers(values, values.length, sigmas) : [] };
}
