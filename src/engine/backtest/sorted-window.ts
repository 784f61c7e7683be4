import { countUpTo } from './count-up-to';

/** The latest values of a series in ascending order, moved on without sorting again. */
export class SortedWindow {
  values: Float64Array;
  private readonly room: Float64Array;

  constructor(size: number, first: number[]) {
    this.room = new Float64Array(size);
    this.room.set(first);
    this.values = this.room.subarray(0, first.length).sort();
  }

  /** `leaving` is the oldest value, and is read only once the window is full. */
  move(entering: number, leaving: number): void {
    const { room } = this;
    if (this.values.length < room.length) this.values = room.subarray(0, this.values.length + 1);
    else {
      const after = countUpTo(room, leaving);
      room.copyWithin(after - 1, after);
    }
    const last = this.values.length - 1;
    room[last] = Infinity;
    const place = countUpTo(this.values, entering);
    room.copyWithin(place + 1, place, last);
    room[place] = entering;
  }
}
