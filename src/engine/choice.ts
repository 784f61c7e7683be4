export interface ParameterAbout {
  name: string;
  symbol: string;
  help: string;
}

/** An entry of the catalogue: a variance model, a distribution or a mean. */
export interface Choice<Name extends string, Rival extends string = string> {
  name: Name;
  label: string;
  help: string;
  parameters: ParameterAbout[];
  /** Whether it takes another order than 1,1. */
  hasOrder: boolean;
  rivals: Rival[];
}
