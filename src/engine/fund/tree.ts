import { sumOf } from '../numerics/sum';
import { MOST_MODELLED_POSITIONS } from '../portfolio/risk/large-book';
import type { BookRisk, PositionRisk, TailRisk } from '../portfolio/types';
import { grossExposure, netExposure } from './exposure';
import type { TreeNode } from './types';

/** `Equity / Europe/` is Equity and Europe. */
export const stepsOf = (path: string | null | undefined): string[] =>
  (path ?? '')
    .split('/')
    .map((step) => step.trim())
    .filter(Boolean);

/** The indices of the positions at or under each node, by its path. */
export function membersOf(positions: PositionRisk[]): Map<string, number[]> {
  const members = new Map<string, number[]>();
  for (const [index, { group }] of positions.entries()) {
    const steps = stepsOf(group);
    const paths = steps.length > 0 ? steps.map((_, depth) => steps.slice(0, depth + 1).join('/')) : [''];
    for (const path of paths) {
      if (!members.has(path)) members.set(path, []);
      members.get(path)?.push(index);
    }
  }
  if (members.size === 1) members.delete('');
  return members;
}

export const parentOf = (path: string): string | null =>
  path.includes('/') ? path.slice(0, path.lastIndexOf('/')) : null;

/** Each node before those under it, and among its siblings the largest component VaR first. */
function inOrder(nodes: TreeNode[], parent: string | null = null): TreeNode[] {
  return nodes
    .filter(({ path }) => parentOf(path) === parent)
    .sort((a, b) => b.contribution.var - a.contribution.var)
    .flatMap((node) => [
      node,
      ...inOrder(
        nodes.filter(({ path }) => path.startsWith(`${node.path}/`)),
        node.path,
      ),
    ]);
}

/** `standalone` gives the risk of some positions alone, by their indices. The nodes have no limits yet. */
export function treeOf(
  { positions, headline }: BookRisk,
  standalone: (indices: number[]) => TailRisk,
): TreeNode[] {
  // Each calculation costs a fit, and a node often holds just what its parent does.
  const known = new Map<string, TailRisk>([
    [[...positions.keys()].join(), { var: headline.var, es: headline.es }],
  ]);
  const members = [...membersOf(positions)];
  // A large book reads a position's figure from its scenarios. A desk of one position gets its own, if they are few.
  const single = members.filter(([, indices]) => indices.length === 1).length;
  const takesPosition = positions.length <= MOST_MODELLED_POSITIONS || single > MOST_MODELLED_POSITIONS;
  const aloneOf = (indices: number[]): TailRisk => {
    const risk =
      known.get(indices.join()) ??
      (takesPosition && indices.length === 1 ? positions[indices[0]].alone : standalone(indices));
    known.set(indices.join(), risk);
    return risk;
  };
  const nodes = members.map(([path, indices]): TreeNode => {
    const held = indices.map((index) => positions[index]);
    const component = (measure: keyof PositionRisk['contribution']): number =>
      sumOf(held, ({ contribution }) => contribution[measure]);
    return {
      path,
      count: held.length,
      gross: grossExposure(held),
      net: netExposure(held),
      standalone: aloneOf(indices),
      contribution: { var: component('var'), es: component('es'), volatility: component('volatility') },
      limit: null,
    };
  });
  return inOrder(nodes);
}
