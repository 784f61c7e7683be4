// Where quantity, price and value stand together they must agree, and where they do not, the factor says why.
import { note, warning } from '../../engine/findings/words';
import { readCurrency } from '../../engine/portfolio/holdings/currencies';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { brief, quote } from '../cells/text';
import { isBondByGuess, isNear, valueRatio } from './contract';
import type { Entry, TableReading } from './reading';
import type { PositionRow } from './types';

/** A price may be the day before's, and a bond's value may hold accrued interest. */
const TOLERANCE = 0.12;
/** A price that is rounded to cents says little below this, and so does a value. */
const SMALLEST_PRICE = 0.1;
const SMALLEST_VALUE = 10;

type Finding = 'agrees' | 'pence' | 'multiplier' | 'differs';

const ratioOf = (position: PositionRow): number => valueRatio(position) / (position.multiplier ?? 1);

function isCheckable({ type, price, value, quantity, dv01, notModelled }: PositionRow): boolean {
  if (notModelled || type === 'forward' || dv01 !== null || value === null || !quantity || !price)
    return false;
  return (
    Math.abs(price) >= SMALLEST_PRICE &&
    Math.max(Math.abs(value), Math.abs(quantity * price)) >= SMALLEST_VALUE
  );
}

/** Mends the row's units, where the factor is one that units explain. */
function check(position: PositionRow): Finding {
  const ratio = ratioOf(position);
  if (position.type === 'bond')
    return [0.01, 1].some((unit) => isNear(ratio, unit, TOLERANCE)) ||
      isNear(valueRatio(position), 0.01, TOLERANCE)
      ? 'agrees'
      : 'differs';
  if (isNear(ratio, 1, TOLERANCE)) return 'agrees';
  if (isNear(ratio, 0.01, TOLERANCE)) {
    const { code, unit } = readCurrency(position.currency ?? '');
    if (unit !== 1) position.currency = code;
    position.price = brief((position.price ?? 0) / 100);
    return 'pence';
  }
  const round = Number(ratio.toPrecision(3));
  const isRound =
    ratio > 1 && position.multiplier === null && isNear(ratio, Number(ratio.toPrecision(2)), 0.002);
  const isContract =
    position.type === 'future' || (position.type === undefined && round >= 20 && round % 5 === 0);
  if (
    !(isContract && position.multiplier === null && (isRound || position.type === 'future')) ||
    !(ratio > 0)
  )
    return 'differs';
  position.multiplier = round;
  return 'multiplier';
}

const describe = ({ row, instrument }: PositionRow): string => `row ${row} (${quote(instrument)})`;

export function checkArithmetic(entries: Entry[], reading: TableReading): Warning[] {
  const { label } = reading.table;
  const { layout } = reading;
  const all = entries.map(({ position }) => position);
  const positions = all.filter(isCheckable);
  const plain = positions.filter(({ type }) => type !== 'bond');
  const scale = [1e3, 1e6].find(
    (each) => plain.length > 1 && plain.every((position) => isNear(each * ratioOf(position), 1, TOLERANCE)),
  );
  const warnings: Warning[] = [];
  if (scale) {
    for (const position of all) position.value &&= brief(scale * position.value);
    const unit = scale === 1e3 ? 'thousands' : 'millions';
    warnings.push(
      note(
        'values-in-thousands',
        `${label}: quantity times price shows that ${quote(layout.value?.heading ?? '')} is in ${unit}.`,
      ),
    );
  }
  const findings = positions.map(check);
  const found = (finding: Finding): PositionRow[] => positions.filter((_, at) => findings[at] === finding);
  const [pence, multiplied, differing] = [found('pence'), found('multiplier'), found('differs')];
  if (pence.length > 0)
    warnings.push(
      note(
        'price-in-hundredths',
        `${label}: the value is a hundredth of quantity times price in ${listSome(pence, describe)}, so the price is in pence, cents or percent. The value is taken to be in whole units.`,
      ),
    );
  if (multiplied.length > 0)
    warnings.push(
      note(
        'multiplier-implied',
        `${label}: quantity, price and value imply a multiplier in ${listSome(multiplied, (position) => `${describe(position)}, of ${position.multiplier}`)}.`,
      ),
    );
  if (differing.length > 0) {
    const worked = (position: PositionRow): string =>
      `${describe(position)}, where ${position.quantity} × ${position.price}${(position.multiplier ?? 1) === 1 ? '' : ` × ${position.multiplier}`} is not ${position.value}`;
    const message = `${label}: quantity times price differs from the value in ${plural(differing.length, 'row')}: ${listSome(differing, worked, 2)}. The value is used. It may be in another currency or from before a split; if ${quote(layout.price?.heading ?? '')} is the price paid, leave that column out.`;
    // A column that is headed just Price is often the price paid, and then no row agrees.
    const isPricePaid =
      /^price$/i.test(layout.price?.heading ?? '') &&
      2 * differing.length > positions.length &&
      differing.length > 2 &&
      differing.every((position) => ratioOf(position) > 0.2 && ratioOf(position) < 20);
    warnings.push((isPricePaid ? note : warning)('does-not-multiply', message));
  }
  return warnings;
}

/** The rows whose quantity the file gives no value to check by, and which may be far off. */
export function uncheckedQuantities(entries: Entry[], reading: TableReading): Warning[] {
  const { table, layout } = reading;
  const positions = entries.map(({ position }) => position);
  const futures = positions
    .filter(
      ({ type, value, converted, notModelled }) =>
        type === 'future' && value === null && !converted && !notModelled && !layout.multiplier,
    )
    .filter(({ multiplier }) => multiplier === null);
  const bonds = positions.filter((position) => isBondByGuess(position, reading));
  const ofFutures = `${table.label} gives neither a multiplier nor a notional for the futures in ${listSome(futures, describe)}, so each contract counts as one unit of its price. Add a column "Multiplier".`;
  const ofBonds = `${table.label}: the quantity in ${listSome(bonds, describe)} is taken as a bond's face value, priced in percent. If it is a number of a fund's shares, give the row the Type fund. If it is a face value, head the column "Face value".`;
  return [
    ...(futures.length > 0 ? [warning('no-multiplier', ofFutures)] : []),
    ...(bonds.length > 0 ? [warning('face-value-assumed', ofBonds)] : []),
  ];
}
