/** Moves the `count` largest values to the end, in ascending order, and leaves the rest unordered. By Hoare's selection. */
export function sortLargest(values: Float64Array, count: number): Float64Array {
  const first = Math.max(0, values.length - count);
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[first];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < first) low = left;
    if (first < left) high = right;
  }
  values.subarray(first).sort();
  return values;
}
