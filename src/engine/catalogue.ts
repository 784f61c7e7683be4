// What a shell may know of the models. It is free of numerics, so that a window can import it.
import { DISTRIBUTION_CHOICES, MEAN_CHOICES, VARIANCE_CHOICES } from './catalogue.generated';
import type { Choice, ParameterAbout } from './choice';
import type { DistributionName, MeanName, ModelSpec, VarianceName } from './types';

export { DISTRIBUTION_CHOICES, MEAN_CHOICES, VARIANCE_CHOICES };

const namesOf = <Name extends string>(choices: Choice<Name>[]): [Name, ...Name[]] =>
  choices.map(({ name }) => name) as [Name, ...Name[]];

export const VARIANCE_NAMES = namesOf(VARIANCE_CHOICES);
export const DISTRIBUTION_NAMES = namesOf(DISTRIBUTION_CHOICES);
export const MEAN_NAMES = namesOf(MEAN_CHOICES);

/** What the app and `add` fit unless told otherwise. It chooses the distribution and the mean that are not given. */
export const RECOMMENDED_MODEL: VarianceName = 'auto';

/** The entries of a model's three parts. */
export function choicesOf({ variance, dist, mean }: Pick<ModelSpec, 'variance' | 'dist' | 'mean'>): {
  variance: Choice<VarianceName, DistributionName>;
  distribution: Choice<DistributionName>;
  mean: Choice<MeanName>;
} {
  return {
    variance: VARIANCE_CHOICES[VARIANCE_NAMES.indexOf(variance)],
    distribution: DISTRIBUTION_CHOICES[DISTRIBUTION_NAMES.indexOf(dist)],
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
