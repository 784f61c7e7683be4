import type { Option } from 'commander';
import type { ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';

type Handler = (invocation: Invocation<never>) => Promise<ExitStatus | undefined> | Promise<void>;

/** Every start of the program reads every definition, so a file of them imports only options. */
export interface CommandDefinition {
  usage: string;
  summary: string;
  example: string;
  options?: () => Option[];
  /** Each command is loaded only when it runs, which keeps the start short. */
  load: () => Promise<Handler>;
}

/** A word that only gathers commands, as `book` does in `book add`. */
interface GroupDefinition {
  usage: string;
  summary: string;
  commands: Definition[];
}

export type Definition = CommandDefinition | GroupDefinition;
