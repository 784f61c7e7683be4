/** A square beyond this many times the current variance may be a bad price's. */
const SPIKE = 25;
/** A bad price is put right within so many moves, by one that leaves at most this share of the jump. */
const WAIT = 5;
const LEFT_OVER = 1 / 3;
/** About the median square of daily returns over their variance. */
const MEDIAN_SHARE = 0.3;

const undoes = (move: number, jump: number): boolean => Math.abs(jump + move) < LEFT_OVER * Math.abs(jump);

/** These moves without the jumps that were undone, judged by a variance that no jump can swell. */
export function withoutSpikes(moves: Float64Array): Float64Array {
  const limit = (SPIKE * moves.map((move) => move * move).sort()[moves.length >> 1]) / MEDIAN_SHARE;
  const left = moves.slice();
  for (let at = 0; at < left.length; at++) {
    const jump = left[at];
    if (!(jump * jump > limit)) continue;
    const wait = left.subarray(at + 1, at + 1 + WAIT).findIndex((move) => undoes(move, jump));
    if (wait >= 0) left[at] = left[at + 1 + wait] = NaN;
  }
  return left.filter((move) => !Number.isNaN(move));
}

/**
 * Keeps bad prices out of the levels, which would remember them for years. What a jump has beyond a spike's size
 * is held back for a few moves, and never counts if another jump undoes it.
 */
export class Spikes {
  static readonly SIZE = 3;
  private jump = 0.5;
  private held = 0.5;
  private movesLeft = 0.5;

  clear(): void {
    this.jump = this.held = this.movesLeft = 0;
  }

  /** What the levels are to count today, for a move that would count as `square`. */
  admit(move: number, square: number, current: number): number {
    const { jump, held } = this;
    if (held > 0 && undoes(move, jump)) {
      this.clear();
      return Math.min(square, current);
    }
    const limit = SPIKE * current;
    if (square - limit > held) {
      this.jump = move;
      this.held = square - limit;
      this.movesLeft = WAIT;
      return limit + held;
    }
    if (held === 0 || --this.movesLeft > 0) return square;
    this.clear();
    return square + held;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.jump;
    states[at + 1] = this.held;
    states[at + 2] = this.movesLeft;
  }

  restore(states: Float64Array, at: number): void {
    this.jump = states[at];
    this.held = states[at + 1];
    this.movesLeft = states[at + 2];
  }
}
