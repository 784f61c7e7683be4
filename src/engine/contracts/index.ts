import type { Position } from '../portfolio/types';
import { bond } from './bond';
import { duration } from './duration';
import { forward } from './forward';
import { future } from './future';
import type { ContractKind } from './kind';
import { option } from './option';

const KINDS: ContractKind[] = [option, bond, future, forward, duration];

/** Undefined for what is valued by its own price or level. */
export const contractKindOf = (position: Position): ContractKind | undefined =>
  KINDS.find((kind) => kind.covers(position));
