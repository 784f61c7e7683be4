import { Command } from 'commander';
import { version } from '../../package.json';
import { ANALYSIS_COMMANDS } from './definitions/analysis';
import { BOOK_COMMANDS } from './definitions/book';
import { INSTRUMENT_COMMANDS } from './definitions/instruments';
import { LINKING_COMMANDS } from './definitions/linking';
import { MAPPING_COMMANDS } from './definitions/mappings';
import { SAFETY_COMMANDS } from './definitions/safety';
import { STRESS_COMMANDS } from './definitions/stress';
import type { Definition } from './definitions/types';
import { EXIT, type ExitStatus } from './exit';
import { filled } from './options/values';
import { printable } from './output';

/** By their heading in the help. */
const COMMANDS: Record<string, Definition[]> = {
  'On a file:': ANALYSIS_COMMANDS,
  'On the workspace, which the app shares:': [
    ...LINKING_COMMANDS,
    ...INSTRUMENT_COMMANDS,

    ...BOOK_COMMANDS,
    ...MAPPING_COMMANDS,
    ...STRESS_COMMANDS,
  ],
  'Keeping the workspace safe:': SAFETY_COMMANDS,
};

export function createProgram(workerScript: URL, finish: (status: ExitStatus) => void): Command {
  const program = new Command('volcast')
    .description('Bayesian GARCH volatility forecasts and value-at-risk from your own price files.')
    .option('--json', 'print one JSON value and nothing else')
    .option('--workspace <dir>', "the workspace's folder (VOLCAST_WORKSPACE, or the app's)", filled)
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print help')
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'Print help for a command')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => usageOf(command) })
    .configureOutput({ outputError: (text, write) => write(printable(text).replace(/^error:/, 'volcast:')) })
    .addHelpText(
      'after',
      '\nTry: volcast fit --sample\nExit status: 0 done; 2 input or options refused; 1 anything else.',
    )
    .exitOverride();

  const define = (parent: Command, definition: Definition): void => {
    const command = parent.command(definition.usage).description(definition.summary);
    if ('commands' in definition) {
      for (const each of definition.commands) define(command, each);
      return;
    }
    for (const option of definition.options?.() ?? []) command.addOption(option);
    command.addHelpText('after', `\nExample:\n  volcast ${definition.example}`).action(async () => {
      const handler = await definition.load();
      const status = await handler({
        args: command.args,
        flags: command.optsWithGlobals() as never,
        workerScript,
      });
      finish(status ?? EXIT.done);
    });
  };
  for (const [heading, definitions] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const definition of definitions) define(program, definition);
  }
  return program;
}

const usageOf = (command: Command): string =>
  `${command.name()} ${command.usage().replace('[options]', '').trim()}`;
