import type { Pricer } from '../portfolio/seam';
import type { Position } from '../portfolio/types';
import type { Listing } from './market/listing';
import type { ContractMarket } from './market/market';
import type { ContractDetails } from './results';
import type { ContractRow } from './row';

/** The series that a contract needs, apart from those of its currency. */
export interface Needs {
  /** It trades when they do, so they give the book its days. */
  traded: string[];
  others: string[];
}

export interface Contract {
  pricer: Pricer;
  details: ContractDetails;
}

export interface ContractKind {
  /** Whether the position is one of this kind. */
  covers(position: Position): boolean;
  /** As people write it. Left out where that is only the name of its series. */
  label?(position: Position): string;
  /** The currency that its terms imply, as a pair's second one. */
  currencyOf?(position: Position): string | null;
  /** Refuses whatever can be told to be wrong from the terms and the series' names alone. */
  needs(row: ContractRow, listing: Listing): Needs;
  build(row: ContractRow, market: ContractMarket): Contract;
}
