import { Coordinates, type LinkedAxis } from '../inference/coordinates';
import { LinkPoint } from '../inference/links';
import type { Sketch } from '../means/sketch';
import type { Layout } from '../models/layout';
import { gridFor, kernelDensity } from '../numerics/density';
import { Random } from '../numerics/random';
import { weightedRows } from '../numerics/rows';
import { column, logSumExp } from '../numerics/statistics';

const DRAWS = 32_768;
/** An axis is tabulated this far on either side of its start, at this many points. */
const REACH = 14;
const POINTS = 8192;

/** Each parameter's prior density. One that is not an axis itself has no simple form, and is estimated from draws. */
export function priorDensities(layout: Layout, sketch: Sketch): ((value: number) => number)[] {
  // The paper's coordinates are not straightened, so their axes are independent under the prior.
  const coordinates = new Coordinates(layout, 'paper', sketch);
  const { axes, size } = coordinates;
  const [start] = coordinates.starts();
  const random = new Random(0, 'draws');
  const thetas = new Float64Array(DRAWS * size);
  axes.forEach((axis, index) => {
    const quantiles = quantilesOf(axis, start[index]);
    for (let at = index; at < thetas.length; at += size)
      thetas[at] = quantiles[Math.floor(random.uniform() * DRAWS)];
  });
  const draws = coordinates.toDraws(thetas, DRAWS, thetas);
  return layout.names.map((_, slot) => {
    const { direct, prior } = axes.find((axis) => axis.direct?.slot === slot) ?? {};
    if (direct && prior) return (value) => Math.exp(prior.logDensity(value - direct.floor)) || 0;
    return smooth(column(draws, size, slot).sort());
  });
}

function quantilesOf({ link, prior }: LinkedAxis, centre: number): Float64Array {
  const point = new LinkPoint();
  const grid = new Float64Array(POINTS).map((_, at) => centre + REACH * ((2 * at) / POINTS - 1));
  const logs = grid.map((theta) => {
    point.theta = theta;
    link.apply(point);
    return prior.logDensity(point.value) + point.logSlope;
  });
  const total = logSumExp(logs);
  return weightedRows(
    grid,
    logs.map((log) => Math.exp(log - total)),
    DRAWS,
  );
}

function smooth(sorted: Float64Array): (value: number) => number {
  const grid = gridFor(sorted);
  const densities = kernelDensity(sorted, grid);
  return (value) => {
    const position = Math.min(Math.max((value - grid[0]) / (grid[1] - grid[0]), 0), grid.length - 1);
    const below = densities[Math.floor(position)];
    return below + (position % 1) * (densities[Math.ceil(position)] - below);
  };
}
