/** Daily moves as decimals stay under the first size even for crypto; in percent, they pass the second even for bonds. */
export const LARGEST_DECIMAL = 0.08;
export const SMALLEST_PERCENT = 0.15;

/** No return counts for more than so many times the median size. */
const CAP = 6;
const MOST_SAMPLED = 250;

/** The root mean square of the values that are not zero, each capped so that no one day can decide it. */
export function usualSize(values: number[]): number {
  const sizes = new Float64Array(Math.min(values.length, MOST_SAMPLED));
  const stride = values.length / sizes.length;
  let count = 0;
  for (let at = 0; at < sizes.length; at++) {
    const value = values[Math.floor(at * stride)];
    if (value !== 0) sizes[count++] = Math.abs(value);
  }
  if (count === 0) return 0;
  const cap = CAP * sizes.subarray(0, count).sort()[(count - 1) >> 1];
  return Math.sqrt(sizes.reduce((sum, size) => sum + Math.min(size, cap) ** 2, 0) / count);
}
