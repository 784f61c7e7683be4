/** Keeps a pure function's last few results, by its numeric arguments. */
export function memoised<Arguments extends number[], Result>(
  compute: (...key: Arguments) => Result,
): (...key: Arguments) => Result {
  const results = new Map<string, Result>();
  return (...key) => {
    const name = key.join();
    let result = results.get(name);
    if (result === undefined) {
      if (results.size >= 32) results.clear();
      results.set(name, (result = compute(...key)));
    }
    return result;
  };
}
