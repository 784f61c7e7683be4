import type { Option } from 'commander';
import {
  DISTRIBUTION_CHOICES,
  MEAN_CHOICES,
  RECOMMENDED_MODEL,
  VARIANCE_CHOICES,
} from '../../engine/catalogue';
import { group, valued } from './builders';
import { dist, mean, model, seed } from './groups';
import { number, whole } from './values';

/** The recommended forecaster is no distribution of returns: it is made from a series. */
const MODELS = VARIANCE_CHOICES.filter(({ name }) => name !== RECOMMENDED_MODEL);
const PARTS = [...MODELS, ...DISTRIBUTION_CHOICES, ...MEAN_CHOICES];

export const PARAMETER_NAMES = [
  ...new Set(PARTS.flatMap(({ parameters }) => parameters.map(({ name }) => name))),
];

function parameter(name: string): Option {
  const owners = PARTS.filter(({ parameters }) => parameters.some((each) => each.name === name));
  const isInEvery = MODELS.every((each) => owners.includes(each));
  const help = isInEvery ? 'in every model' : `in ${owners.map((each) => each.name).join(', ')}`;
  return valued(`--${name} <x>`, help, number()).makeOptionMandatory(isInEvery);
}

export const simulation = (): Option[] => [
  valued('--length <n>', 'how many returns', whole(1, 10_000_000)).makeOptionMandatory(),
  seed(),
  ...group('Model (unless given, --gamma makes it gjr, --nu t, --xi skewt and --mu constant):', [
    model(undefined, MODELS),
    dist(),
    mean(),
  ]),
  ...group('Parameters, as fit names them:', PARAMETER_NAMES.map(parameter)),
];
