/** A square beyond this many times the current variance may be a bad price's. */
const SPIKE = 25;
/** A bad price is put right within so many moves, by one that leaves at most this share of the jump. */
const WAIT = 5;
const LEFT_OVER = 1 / 3;
/** About the mean size of daily returns over their standard deviation. */
const MEAN_SIZE = 0.75;

const undoes = (move: number, jump: number): boolean => Math.abs(jump + move) < LEFT_OVER * Math.abs(jump);

/** These moves without the jumps that were undone. They are judged by the mean size, which a jump swells little. */
export function withoutSpikes(moves: Float64Array): Float64Array {
  let total = 0;
  for (let at = 0; at < moves.length; at++) total += Math.abs(moves[at]);
  const limit = (Math.sqrt(SPIKE) * total) / (MEAN_SIZE * moves.length);
  const spikes = new Set<number>();
  for (let at = 0; at < moves.length; at++) {
    if (Math.abs(moves[at]) <= limit || spikes.has(at)) continue;
    const jump = moves[at];
    const wait = moves.subarray(at + 1, at + 1 + WAIT).findIndex((move) => undoes(move, jump));
    if (wait >= 0) spikes.add(at).add(at + 1 + wait);
  }
  return spikes.size > 0 ? moves.filter((_, at) => !spikes.has(at)) : moves;
}

/**
 * Keeps bad prices out of the levels, which would remember them for years. What a jump has beyond an ordinary
 * day is held back for a few moves, and never counts if another jump undoes it.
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
    if (square > SPIKE * current && square - current > held) {
      this.jump = move;
      this.held = square - current;
      this.movesLeft = WAIT;
      return current + held;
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
