import { aparch } from './aparch';
import { auto } from './auto';
import { component } from './component';
import { egarch } from './egarch';
import { garch } from './garch';
import { gjr } from './gjr';

/** Every variance model, in the order of a menu. Its name in options is its key. */
export const VARIANCE_MODELS = { auto, garch, gjr, component, egarch, aparch };
