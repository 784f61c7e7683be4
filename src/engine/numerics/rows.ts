// Ways to choose among the rows of a matrix that is held row by row.

export function pickRows(rows: ArrayLike<number>, width: number, picks: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(picks.length * width);
  for (let row = 0; row < picks.length; row++) {
    for (let index = 0; index < width; index++)
      picked[row * width + index] = rows[picks[row] * width + index];
  }
  return picked;
}

/** `count` rows at even steps, with repeats if there are too few. */
export function evenRows(rows: ArrayLike<number>, width: number, count: number): Float64Array {
  const step = rows.length / width / count;
  return pickRows(
    rows,
    width,
    new Float64Array(count).map((_, row) => Math.floor((row + 0.5) * step)),
  );
}

/** `count` equally weighted rows, at even steps through weights that sum to 1. */
export function weightedRows(rows: Float64Array, weights: Float64Array, count: number): Float64Array {
  const picks = new Float64Array(count);
  for (let row = 0, source = 0, reached = weights[0]; row < count; row++) {
    while (reached < (row + 0.5) / count && source < weights.length - 1) reached += weights[++source];
    picks[row] = source;
  }
  return pickRows(rows, rows.length / weights.length, picks);
}
