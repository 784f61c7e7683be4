import { listNames, nameKey } from '../../../text';
import { InputError } from '../../errors';
import type { Mapping, MappingTarget } from './types';

const LARGEST_BETA = 100;
const LARGEST_SPECIFIC_RISK = 1000;

export function checkMapping(mapping: Mapping): void {
  const name = listNames([mapping.name], { quoted: true });
  const refuse = (fault: string): never => {
    throw new InputError('bad-mapping', `The mapping of ${name} ${fault}`);
  };
  if (nameKey(mapping.name) === '') refuse('has no name. Give the name as the positions file has it.');
  if ('series' in mapping && mapping.series.trim() === '') refuse('names no series. Choose one.');
  if (mapping.to === 'series' && mapping.currency && !/^[A-Za-z]{3,5}$/.test(mapping.currency))
    refuse(`has "${mapping.currency}" for a currency. Give its code, such as GBX.`);
  if (mapping.to !== 'proxy') return;
  if (!(Math.abs(mapping.beta) <= LARGEST_BETA))
    refuse(`needs a beta from -${LARGEST_BETA} to ${LARGEST_BETA}.`);
  if (!(mapping.specificRisk >= 0 && mapping.specificRisk <= LARGEST_SPECIFIC_RISK))
    refuse(`needs a specific risk from 0 to ${LARGEST_SPECIFIC_RISK}, in percent a year.`);
}

/** Later mappings of a name replace earlier ones. */
export function mergeMappings(...lists: Mapping[][]): Mapping[] {
  return [...new Map(lists.flat().map((mapping) => [nameKey(mapping.name), mapping])).values()];
}

/** What a name stands for, as tables and messages say it. */
export function describeTarget(target: MappingTarget): string {
  if (target.to === 'cash') return 'Cash';
  if (target.to === 'not-modelled') return 'Not modelled';
  if (target.to === 'series')
    return target.currency ? `${target.series}, priced in ${target.currency}` : target.series;
  return `Proxy ${target.series}, beta ${target.beta}, specific risk ${target.specificRisk}% a year`;
}
