// What a shell may know of the models. It is free of numerics, so that a window can import it.
import type { LawName, MeanName, ModelSpec, VarianceName } from './types';

export interface ParameterAbout {
  name: string;
  symbol: string;
  help: string;
}

export interface Choice<Name extends string> {
  name: Name;
  label: string;
  help: string;
  parameters: ParameterAbout[];
}

const choice = <Name extends string>(name: Name, label: string, names: string): Choice<Name> => ({
  name,
  label,
  help: label,
  parameters: names.split(' ').flatMap((name) => (name ? { name, symbol: name, help: name } : [])),
});

/** In the order of a menu. Only one that `hasOrder` takes another order than 1,1. */
export const VARIANCE_CHOICES: (Choice<VarianceName> & { hasOrder: boolean })[] = [
  choice('auto', 'Auto', 'omega alpha gamma beta'),
  choice('garch', 'GARCH', 'omega alpha beta'),
  choice('gjr', 'GJR', 'omega alpha gamma beta'),
  choice('component', 'Component', 'omega alpha gamma beta rho phi'),
  choice('egarch', 'EGARCH', 'omega alpha gamma beta'),
  choice('aparch', 'APARCH', 'omega alpha gamma beta delta'),
].map((entry) => ({ ...entry, hasOrder: entry.name === 'garch' }));
export const LAW_CHOICES: Choice<LawName>[] = [
  choice('normal', 'normal', ''),
  choice('t', 'Student t', 'nu'),
  choice('skewt', 'skew-t', 'nu xi'),
  choice('ged', 'GED', 'nu'),
];
export const MEAN_CHOICES: Choice<MeanName>[] = [
  choice('zero', 'zero mean', ''),
  choice('constant', 'constant mean', 'mu'),
  choice('ar1', 'AR(1) mean', 'mu ar1'),
];

const namesOf = <Name extends string>(choices: Choice<Name>[]): [Name, ...Name[]] =>
  choices.map(({ name }) => name) as [Name, ...Name[]];

export const VARIANCE_NAMES = namesOf(VARIANCE_CHOICES);
export const LAW_NAMES = namesOf(LAW_CHOICES);
export const MEAN_NAMES = namesOf(MEAN_CHOICES);

/** What the app and `add` fit unless told otherwise. It chooses the law and the mean that are not given. */
export const RECOMMENDED_MODEL: VarianceName = 'auto';

/** The entries of a model's three parts. */
export function choicesOf({ variance, dist, mean }: Pick<ModelSpec, 'variance' | 'dist' | 'mean'>): {
  variance: (typeof VARIANCE_CHOICES)[number];
  law: Choice<LawName>;
  mean: Choice<MeanName>;
} {
  return {
    variance: VARIANCE_CHOICES[VARIANCE_NAMES.indexOf(variance)],
    law: LAW_CHOICES[LAW_NAMES.indexOf(dist)],
    mean: MEAN_CHOICES[MEAN_NAMES.indexOf(mean)],
  };
}

const SUBSCRIPTS = '₀₁₂₃';

/** What a parameter is in this model. A later lag, such as `alpha2`, is its first with a subscript. */
export function describeParameter(model: ModelSpec, name: string): ParameterAbout {
  const known = Object.values(choicesOf(model)).flatMap((part) => part.parameters);
  const own = known.find((parameter) => parameter.name === name);
  const first = known.find((parameter) => parameter.name === name.slice(0, -1));
  if (own || !first) return own ?? { name, symbol: name, help: '' };
  const lag = Number(name.slice(-1));
  return { name, symbol: first.symbol + SUBSCRIPTS[lag], help: `As ${first.symbol}, at lag ${lag}.` };
}
