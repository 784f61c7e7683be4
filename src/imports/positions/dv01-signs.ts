// Volcast's DV01 is the loss when yields rise, so a long bond's is positive. Some vendors write it the other way.
import { note } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { Entry, TableReading } from './reading';

/** No bond has a duration beyond this. A value that is smaller beside its DV01 is a swap's, and says nothing of the side. */
const LONGEST_DURATION = 60;

/** 1 for long, -1 for short, and 0 where neither a side nor a bond's value tells. */
function directionOf({ side, position: { value, converted, dv01 } }: Entry): number {
  const worth = value ?? converted?.value ?? 0;
  return side || (Math.abs(worth) * LONGEST_DURATION * 1e-4 >= Math.abs(dv01 ?? 0) ? Math.sign(worth) : 0);
}

export function settleDv01Signs(entries: Entry[], { table, layout, options }: TableReading): Warning[] {
  const rated = entries.filter(({ position }) => position.dv01);
  const turned = rated.filter((entry) => directionOf(entry) * (entry.position.dv01 ?? 0) < 0);
  const open = rated.filter((entry) => directionOf(entry) === 0);
  const negativeLong = turned.find((entry) => directionOf(entry) > 0);
  if (negativeLong && open.length > 0 && !options.dv01Sign) {
    throw new AmbiguityError(
      `${open[0].cells.place}: the sign under ${quote(layout.dv01?.heading ?? '')} is in doubt. The long position in row ${negativeLong.position.row} has a negative one, and this row has no value or side to tell by.`,
      {
        option: 'dv01Sign',
        text: 'What does a positive DV01 mean in this file?',
        answers: [
          { value: 'loss', label: 'A loss when yields rise' },
          { value: 'gain', label: 'A gain when yields rise' },
        ],
      },
    );
  }
  for (const { position } of [...turned, ...(options.dv01Sign === 'gain' ? open : [])])
    position.dv01 &&= -position.dv01;
  if (turned.length === 0) return [];
  const rows = listSome(turned, ({ position }) => `row ${position.row}`);
  return [
    note(
      'dv01-sign',
      `${table.label}: the DV01 takes its sign from the value or the side in ${rows}, so that a long position loses when yields rise.`,
    ),
  ];
}
