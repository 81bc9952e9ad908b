import { type Command, CommanderError, type Option } from 'commander';
import { version } from '../../../package.json';
import { FAILURE, message, type Output, printed, type Reply } from '../output/reply';
import { createCommand, helpText, toOption } from './command';
import { getopt } from './getopt';
import type { OptionSpec } from './option-table';
import type { Request } from './request';

interface Circumstances {
  posixlyCorrect: boolean;
  stdoutIsTerminal(): boolean;
  manual(): string;
}

/** A request with the complaints about bad options, or a reply that ends the run. */
export type Parsed = { request: Request; output: Output[] } | Reply;

const NEEDS_TERMINAL = ['skip-dot', 'skip-tilde', 'show-dot', 'show-tilde'];
const NEEDS_INIT = "--shell needs the shell function that 'which-ts --init SHELL' prints";

export function parse(args: readonly string[], circumstances: Circumstances): Parsed {
  const output: Output[] = [];
  const end = (last: Output, status: number): Reply => ({ output: [...output, last], status });
  const names: string[] = [];
  const command = createCommand();

  for (const token of getopt(args, circumstances.posixlyCorrect)) {
    if (token.kind === 'name') names.push(token.name);
    if (token.kind === 'complaint') output.push(message(token.text));
    if (token.kind !== 'option') continue;

    const { option, value } = token;
    if (option.long === 'help') return end(printed(helpText(circumstances.manual())), 0);
    if (option.long === 'version') return end(printed(`which-ts ${version}\n`), 0);
    const taken = take(command, option, value);
    if (!taken) return end(badValue(option), FAILURE);

    const isGuarded = command.getOptionValue('ttyOnly') && NEEDS_TERMINAL.includes(option.long);
    if (isGuarded && !circumstances.stdoutIsTerminal())
      command.setOptionValue(taken.attributeName(), false);
  }

  const request: Request = { ...command.opts(), names };
  if (request.shell && !request.liveShell) return end(message(NEEDS_INIT), FAILURE);
  const hasTask =
    names.length > 0 || request.explain || request.init || request.install || request.uninstall;
  if (!hasTask) return end({ stream: 'stderr', text: helpText(circumstances.manual()) }, FAILURE);
  return { request, output };
}

/** Declares an option as it turns up: declaring them all would slow every call. */
function take(command: Command, spec: OptionSpec, value: string | undefined): Option | undefined {
  const flag = `--${spec.long}`;
  const declared = command.options.find(({ long }) => long === flag);
  const option = declared ?? toOption(spec);
  if (!declared) command.addOption(option);
  try {
    command.parseOptions([value === undefined ? flag : `${flag}=${value}`]);
    return option;
  } catch (error) {
    if (error instanceof CommanderError) return undefined;
    throw error;
  }
}

function badValue({ long, value, choices }: OptionSpec): Output {
  const valid = choices ? `one of: ${choices.join(', ')}` : `an argument: ${value}`;
  return message(`option '--${long}' requires ${valid}`);
}
