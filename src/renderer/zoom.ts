/** The part of an axis that is in view, in percent of the whole. */
export interface ZoomRange {
  start: number;
  end: number;
}

function within(start: number, span: number): ZoomRange {
  const from = Math.max(0, Math.min(100 - span, start));
  return { start: from, end: from + span };
}

/** Keeps the right edge, where the latest days are. */
export function zoomed({ start, end }: ZoomRange, factor: number): ZoomRange {
  const span = Math.min(100, (end - start) * factor);
  return within(end - span, span);
}

export function panned({ start, end }: ZoomRange, share: number): ZoomRange {
  return within(start + share * (end - start), end - start);
}
