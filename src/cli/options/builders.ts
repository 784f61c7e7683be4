import { Option } from 'commander';

export const flag = (flags: string, help: string): Option => new Option(flags, help);

export const valued = <Value>(
  flags: string,
  help: string,
  parse: (text: string, earlier: Value) => Value,
): Option => new Option(flags, help).argParser(parse);

export const choice = (name: string, values: readonly string[], help: string): Option =>
  new Option(`${name} <choice>`, help).choices(values);

export const group = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));
