import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import { FAILURE, message, type Output, printed, type Reply } from '../output/reply';
import { getopt } from './getopt';
import { type OptionSpec, PUBLIC_OPTIONS } from './option-table';
import type { Request } from './request';

interface Circumstances {
  posixlyCorrect: boolean;
  stdoutIsTerminal(): boolean;
}

/** A request with the complaints about bad options, or a reply that ends the run. */
export type Parsed = { request: Request; output: Output[] } | Reply;

const NEEDS_TERMINAL = ['skip-dot', 'skip-tilde', 'show-dot', 'show-tilde'];
const NEEDS_INIT = "--shell needs the shell function that 'which-ts --init SHELL' prints";

export function parse(args: readonly string[], circumstances: Circumstances): Parsed {
  const output: Output[] = [];
  const end = (last: Output, status: number): Reply => ({ output: [...output, last], status });
  const names: string[] = [];
  const given = new Map<OptionSpec, string | undefined>();
  let ttyOnly = false;

  for (const token of getopt(args, circumstances.posixlyCorrect)) {
    if (token.kind === 'name') names.push(token.name);
    if (token.kind === 'complaint') output.push(message(token.text));
    if (token.kind !== 'option') continue;

    const { option, value } = token;
    if (option.long === 'help') return end(printed(help()), 0);
    if (option.long === 'version') return end(printed(`which-ts ${version}\n`), 0);
    const problem = valueProblem(option, value);
    if (problem) return end(message(problem), FAILURE);

    ttyOnly ||= option.long === 'tty-only';
    const isGuarded = ttyOnly && NEEDS_TERMINAL.includes(option.long);
    if (isGuarded && !circumstances.stdoutIsTerminal()) given.delete(option);
    else given.set(option, value);
  }

  const request = { ...optionValues(given), names };
  if (request.shell && !request.liveShell) return end(message(NEEDS_INIT), FAILURE);
  const hasTask = names.length > 0 || request.init || request.explain;
  if (!hasTask) return end({ stream: 'stderr', text: help() }, FAILURE);
  return { request, output };
}

function valueProblem({ long, value, choices }: OptionSpec, given?: string): string | undefined {
  if (!value || (given !== undefined && (choices?.includes(given) ?? true))) return undefined;
  const valid = choices ? `one of: ${choices.join(', ')}` : `an argument: ${value}`;
  return `option '--${long}' requires ${valid}`;
}

function optionValues(given: Map<OptionSpec, string | undefined>): Omit<Request, 'names'> {
  const args = [...given].map(
    ([{ long }, value]) => `--${long}${value === undefined ? '' : `=${value}`}`,
  );
  // Not `parse`, whose checks for subcommands and conflicts would slow every call with an option.
  const command = program(given.keys());
  command.parseOptions(args);
  return command.opts();
}

function program(options: Iterable<OptionSpec>): Command {
  const command = new Command('which').helpOption(false);
  for (const { long, letters, value, choices, help } of options) {
    const flags = `${letters ? `-${letters[0]}, ` : ''}--${long}${value ? ` <${value}>` : ''}`;
    command.addOption(new Option(flags, choices ? `${help}: ${choices.join(', ')}` : help));
  }
  return command;
}

function help(): string {
  const text = program(PUBLIC_OPTIONS)
    .usage('[options] [--] name...')
    .description('Print the file that would run for each name.')
    .configureOutput({ getOutHelpWidth: () => 80, getOutHasColors: () => false })
    .configureHelp({ optionTerm: (option) => optionTerm(option.name()) })
    .helpInformation();
  return `${text}\nThe status is the number of names not found. See which(1) for more.\n`;
}

function optionTerm(name: string): string {
  const { letters = '', value, bare } = PUBLIC_OPTIONS.find(({ long }) => long === name) ?? {};
  const short = [...letters].map((letter) => `-${letter}, `).join('');
  return `${short.padEnd(4)}--${name}${bare ? `[=${value}]` : value ? ` ${value}` : ''}`;
}
