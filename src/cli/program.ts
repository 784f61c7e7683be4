import { Command, type Option } from 'commander';
import { version } from '../../package.json';
import { EXIT, type ExitStatus } from './exit';
import type { Invocation } from './options/flags';
import * as options from './options/groups';
import { date, filled, number, whole } from './options/values';

const { flag, valued } = options;

type Handler = (invocation: Invocation<never>) => Promise<ExitStatus | undefined> | Promise<void>;

interface Definition {
  usage: string;
  summary: string;
  example: string;
  options?: () => Option[];
  /** Each command is loaded only when it runs, which keeps the start short. */
  load: () => Promise<Handler>;
}

const FILE_COMMANDS: Definition[] = [
  {
    usage: 'inspect [file]',
    summary: 'Show how a file is read',
    example: 'inspect prices.csv --date-order dmy',
    options: options.input,
    load: async () => (await import('./commands/inspect')).inspect,
  },
  {
    usage: 'fit [file]',
    summary: 'Fit a model, forecast volatility and give VaR and ES',
    example: 'fit --sample --from 2016-01-04 --model gjr --position 1000000',
    options: () => [
      flag('--all', 'every series in the file').conflicts(['series', 'draws', 'checkMcmc']),
      options.jobs(),
      ...options.input(),
      ...options.fitting(),
      ...options.risk(),
      ...options.posterior(),
    ],
    load: async () => (await import('./commands/fit')).fit,
  },
  {
    usage: 'compare [file]',
    summary: 'Rank GARCH and GJR, each with the three laws',
    example: 'compare --sample --from 2015-01-02 --to 2019-01-04',
    options: () => [options.jobs(), ...options.input(), ...options.fitting()],
    load: async () => (await import('./commands/compare')).compare,
  },
  {
    usage: 'backtest [file]',
    summary: 'Forecast each day from the days before it, and test the VaR',
    example: 'backtest --sample --start 2018-01-02',
    options: () => [
      valued('--start <date>', 'the first day to forecast (the later half, up to 1,000 days)', date),
      options.strategy(),
      ...options.input(),
      ...options.fitting(),
    ],
    load: async () => (await import('./commands/backtest')).backtest,
  },
  {
    usage: 'diagnose [file]',
    summary: "Test a model's residuals",
    example: 'diagnose --sample --model gjr',
    options: () => [...options.input(), ...options.fitting()],
    load: async () => (await import('./commands/diagnose')).diagnose,
  },
  {
    usage: 'simulate',
    summary: 'Print simulated returns in percent, one a line',
    example: 'simulate --omega 0.02 --alpha 0.1 --beta 0.88 --nu 6 --length 1000',
    options: () => [
      valued('--omega <x>', 'the constant of the variance', number()).makeOptionMandatory(),
      valued('--alpha <x>', 'the weight of the last squared shock', number()).makeOptionMandatory(),
      valued('--beta <x>', 'the weight of the last variance', number()).makeOptionMandatory(),
      valued('--gamma <x>', 'the further weight of a fall (GJR)', number()),
      valued('--nu <x>', 'degrees of freedom, for Student t shocks', number()),
      valued('--xi <x>', 'skewness, with --nu, for skew-t shocks', number()),
      valued('--mu <x>', 'the mean return', number()),
      valued('--length <n>', 'how many returns', whole(1, 10_000_000)).makeOptionMandatory(),
      options.seed(),
    ],
    load: async () => (await import('./commands/simulate')).simulate,
  },
];

const WORKSPACE_COMMANDS: Definition[] = [
  {
    usage: 'add [file]',
    summary: 'Link a file and fit it; given no model or law, the best by BIC',
    example: 'add prices.csv --name "Acme plc"',
    options: () => [
      valued('--name <name>', "the instrument's name (that of the series)", filled),
      flag('--all', 'every series in the file').conflicts(['series', 'name']),
      options.jobs(),
      ...options.input(),
      ...options.fitting(),
    ],
    load: async () => (await import('./commands/add')).add,
  },
  {
    usage: 'update [names...]',
    summary: 'Read the linked files again and take in each new day in turn',
    example: 'update --strategy seq',
    options: () => [options.strategy(), options.jobs()],
    load: async () => (await import('./commands/update')).update,
  },
  {
    usage: 'list',
    summary: "List the workspace's instruments",
    example: 'list --json',
    load: async () => (await import('./commands/list')).list,
  },
  {
    usage: 'show <name>',
    summary: "Show an instrument's fit, forecast, risk and ledger",
    example: 'show "Acme plc" --what-if -5',
    options: () => [...options.risk(), ...options.posterior()],
    load: async () => (await import('./commands/show')).show,
  },
  {
    usage: 'report [names...]',
    summary: 'Write a report of some instruments, or of all',
    example: 'report --out risk.pdf',
    options: () => [
      valued('--out <file>', 'a .html, .csv, .xlsx or .pdf file', filled).makeOptionMandatory(),
      options.jobs(),
    ],
    load: async () => (await import('./commands/report')).report,
  },
  {
    usage: 'runs',
    summary: 'Show the log of updates, newest first',
    example: 'runs --limit 3',
    options: () => [valued('--limit <n>', 'how many runs (10)', whole(1, 100_000))],
    load: async () => (await import('./commands/update')).runs,
  },
  {
    usage: 'refit <name>',
    summary: 'Fit an instrument again; what is not given stays as it is',
    example: 'refit "Acme plc" --split 2024-06-10=10',
    options: () => [
      flag('--reset', 'forget the stored range and corrections first'),
      ...options.selecting(),
      ...options.fitting(),
    ],
    load: async () => (await import('./commands/edit')).refit,
  },
  {
    usage: 'set <name>',
    summary: "Set an instrument's position or its volatility alert",
    example: 'set "Acme plc" --position 2500000 --currency GBP --alert 30',
    options: options.holding,
    load: async () => (await import('./commands/edit')).set,
  },
  {
    usage: 'relink <name> <file>',
    summary: 'Link an instrument to another file',
    example: 'relink "Acme plc" new/prices.csv',
    options: () => [
      flag('--replace-history', 'drop the stored prices in favour of the file'),
      ...options.reading(),
    ],
    load: async () => (await import('./commands/edit')).relink,
  },
  {
    usage: 'rename <name> <new-name>',
    summary: 'Rename an instrument',
    example: 'rename "Acme plc" Acme',
    load: async () => (await import('./commands/edit')).rename,
  },
  {
    usage: 'remove <name>',
    summary: 'Remove an instrument and its ledger; its file stays',
    example: 'remove Acme',
    load: async () => (await import('./commands/edit')).remove,
  },
];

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
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'volcast:')) })
    .addHelpText(
      'after',
      '\nTry: volcast fit --sample\nExit status: 0 done; 2 input or options refused; 1 anything else.',
    )
    .exitOverride();

  const define = (definition: Definition): void => {
    const command = program.command(definition.usage).description(definition.summary);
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
  program.commandsGroup('On a file:');
  FILE_COMMANDS.forEach(define);
  program.commandsGroup('On the workspace, which the app shares:');
  WORKSPACE_COMMANDS.forEach(define);
  return program;
}

const usageOf = (command: Command): string =>
  `${command.name()} ${command.usage().replace('[options]', '').trim()}`;
