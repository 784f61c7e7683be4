export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const SMALLEST = { width: 1100, height: 700 };
const FIRST = { width: 1440, height: 900 };

/**
 * Where the window opens: where it was, wholly on the screen that holds most of it. A window whose screen has
 * gone opens in the middle of the first.
 */
export function placeWindow(saved: Area | null, screens: Area[]): Area {
  const home = saved && screens.toSorted((a, b) => overlap(saved, b) - overlap(saved, a))[0];
  const stays = home && overlap(saved, home) > 0;
  const screen = stays ? home : screens[0];
  const width = Math.min(Math.max((saved ?? FIRST).width, SMALLEST.width), screen.width);
  const height = Math.min(Math.max((saved ?? FIRST).height, SMALLEST.height), screen.height);
  const offset = (axis: 'x' | 'y', room: number): number =>
    screen[axis] + (stays ? Math.min(Math.max(saved[axis] - screen[axis], 0), room) : Math.round(room / 2));
  return { x: offset('x', screen.width - width), y: offset('y', screen.height - height), width, height };
}

function overlap(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}
