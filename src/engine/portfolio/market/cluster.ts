/** An order in which like stands beside like: the leaves of a tree by average linkage, from a chain of nearest neighbours. */
export function clusterOrder(correlations: Float64Array, size: number): number[] {
  const closeness = correlations.slice();
  const clusters = new Map(Array.from({ length: size }, (_, i) => [i, [i]]));
  const chain: number[] = [];
  while (clusters.size > 1) {
    if (chain.length === 0) chain.push(clusters.keys().next().value as number);
    const last = chain[chain.length - 1];
    const before = chain.at(-2);
    let nearest = before;
    for (const other of clusters.keys())
      if (
        other !== last &&
        (nearest === undefined || closeness[last * size + other] > closeness[last * size + nearest])
      )
        nearest = other;
    if (before === undefined || nearest !== before) {
      chain.push(nearest as number);
      continue;
    }
    chain.length -= 2;
    const [first, second] = [clusters.get(before) ?? [], clusters.get(last) ?? []];
    const share = first.length / (first.length + second.length);
    clusters.delete(last);
    for (const other of clusters.keys()) {
      const average = share * closeness[before * size + other] + (1 - share) * closeness[last * size + other];
      closeness[before * size + other] = closeness[other * size + before] = average;
    }
    clusters.set(
      before,
      joined(first, second, (i, j) => correlations[i * size + j]),
    );
  }
  return [...clusters.values()].flat();
}

/** Each is turned so that the two most alike of their ends meet. */
function joined(first: number[], second: number[], alike: (i: number, j: number) => number): number[] {
  const ways = [first, first.toReversed()].flatMap((left) =>
    [second, second.toReversed()].map((right) => ({
      left,
      right,
      seam: alike(left[left.length - 1], right[0]),
    })),
  );
  const { left, right } = ways.reduce((best, way) => (way.seam > best.seam ? way : best));
  return [...left, ...right];
}
