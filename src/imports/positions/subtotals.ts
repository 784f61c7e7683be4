// A sector's subtotal may stand over its rows, with nothing but the sector's name for a label.
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { fold, quote } from '../cells/text';
import { cashNamed } from './kinds';
import type { Entry, TableReading } from './reading';
import { RunningSums } from './totals';

interface Block {
  head: Entry;
  members: Entry[];
}

const namesGroup = ({ head, members }: Block): boolean =>
  members.every(({ position }) => fold(position.group ?? '') === fold(head.position.instrument));

/** The head lacks what all its members have: a quantity, or a name in the main column. */
function isSparser({ head, members }: Block, { layout }: TableReading): boolean {
  const hasOwnName = ({ cells }: Entry): boolean => cells.text(layout.instrument) !== '';
  return (
    members.every(({ stated }) => stated.quantity !== null) ||
    (!hasOwnName(head) && members.every(hasOwnName))
  );
}

/** Each row with an unknown name and a value alone that is the sum of the rows under it, and whether any other row but cash is left. */
function blocksOf(entries: Entry[], reading: TableReading): { blocks: Block[]; hasStrays: boolean } {
  const sums = new RunningSums();
  for (const { stated } of entries) sums.add(stated);
  const blocks: Block[] = [];
  let hasStrays = false;
  for (let at = 0; at < entries.length; at++) {
    const head = entries[at];
    const { stated, position } = head;
    if (cashNamed(position.instrument)) continue;
    const start = { head, members: entries.slice(at + 1, at + 2) };
    // The search for a sum is too slow to make at every row of a long table.
    const mayBeHead: boolean =
      Boolean(stated.value) &&
      stated.quantity === null &&
      !position.price &&
      (!hasStrays || namesGroup(start) || isSparser(start, reading)) &&
      !reading.isInstrument(position.instrument);
    const length = mayBeHead ? sums.runWithSum(stated, at + 1, 1) : 0;
    if (length > 0) blocks.push({ head, members: entries.slice(at + 1, at + 1 + length) });
    else hasStrays = true;
    at += length;
  }
  return { blocks, hasStrays };
}

/** Round amounts add up by chance, and a lost row is lost risk, so the sum alone never makes a subtotal. */
export function findSubtotals(entries: Entry[], reading: TableReading): Entry[] {
  const isFollowed = ({ position }: Entry): boolean => reading.isInstrument(position.instrument);
  const { blocks, hasStrays } = blocksOf(entries, reading);
  const isAllBlocks = !hasStrays && blocks.length > 1 && blocks.some(({ members }) => members.length > 1);
  const isOverKnownNames = isAllBlocks && blocks.every(({ members }) => members.some(isFollowed));
  return blocks
    .filter(
      (block) =>
        isOverKnownNames ||
        namesGroup(block) ||
        (isSparser(block, reading) && (isAllBlocks || block.members.length > 1)),
    )
    .map(({ head }) => head);
}

export function subtotalsLeftOut(subtotals: Entry[], { table }: TableReading): Warning[] {
  if (subtotals.length === 0) return [];
  const rows = listSome(
    subtotals,
    ({ cells, position }) => `row ${cells.line} (${quote(position.instrument)})`,
  );
  const message = `${table.label}: a row that is the sum of the rows under it is left out as their subtotal: ${rows}.`;
  // A lone one may yet be a holding.
  return [(subtotals.length > 1 ? note : warning)('subtotals-left-out', message)];
}
