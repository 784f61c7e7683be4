const INTERVAL_MS = 100;

/**
 * Passes on the first call and then at most ten a second. A slow report is followed by a longer pause,
 * so that reporting never takes more than about a quarter of the time.
 */
export function throttle<Value>(report: (value: Value) => void): (value: Value) => void {
  let next = 0;
  return (value) => {
    const start = performance.now();
    if (start < next) return;
    report(value);
    const end = performance.now();
    next = end + Math.max(INTERVAL_MS, 3 * (end - start));
  };
}
