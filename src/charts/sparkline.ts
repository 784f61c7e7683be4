/** The points of a small line with no axes, in a box one high. It stands on zero, so a steady series is drawn flat. */
export function sparklineOf(values: number[]): { viewBox: string; points: string } {
  const top = Math.max(...values) || 1;
  return {
    viewBox: `0 0 ${Math.max(1, values.length - 1)} 1`,
    points: values.map((value, index) => `${index},${(1 - value / top).toFixed(2)}`).join(' '),
  };
}
