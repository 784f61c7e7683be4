/** Beyond this many times the current variance, a squared return grows only as its logarithm. */
const KNEE = 4;

/** A square, with its excess over `knee` times the variance damped so that one outlier cannot drive a forecast. */
export function damped(square: number, variance: number, knee = KNEE): number {
  const limit = knee * variance;
  return square <= limit ? square : limit * (1 + Math.log(square / limit));
}
