import { ged } from './ged';
import { normal } from './normal';
import { skewT } from './skew-t';
import { studentT } from './student-t';

/** Every distribution, in the order of a menu. Its name in options is its key. */
export const DISTRIBUTIONS = { normal, t: studentT, skewt: skewT, ged };
