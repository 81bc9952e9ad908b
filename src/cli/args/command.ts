// The option table as a commander program, which holds the values, checks choices and writes help.
import { Command, Option } from 'commander';
import { shQuote } from '../../quote';
import { type OptionSpec, PUBLIC_OPTIONS } from './option-table';

const HELP_WIDTH = 80;
const DESCRIPTION = `Print the file that would run for each name.

  which -a node               every match, in PATH order
  which -e node               what runs, or why nothing does
  which-ts --check git make   in a script: fail unless both can start`;

export function createCommand(): Command {
  return new Command('which')
    .helpOption(false)
    .exitOverride()
    .configureOutput({
      outputError() {},
      getOutHelpWidth: () => HELP_WIDTH,
      getOutHasColors: () => false,
    });
}

export function toOption(spec: OptionSpec): Option {
  const { long, value, choices, bare, help } = spec;
  const placeholder = bare ? `[${value}]` : `<${value}>`;
  const option = new Option(value ? `--${long} ${placeholder}` : `--${long}`, help);
  if (choices) option.choices(choices);
  if (bare) option.preset(bare);
  return option;
}

export function helpText(manual: string): string {
  const specs = new Map(PUBLIC_OPTIONS.map((spec) => [toOption(spec), spec]));
  const command = createCommand()
    .usage('[options] [--] name...')
    .description(DESCRIPTION)
    .configureHelp({
      optionTerm: (option) => gnuTerm(specs.get(option) as OptionSpec),
      optionDescription: ({ description, argChoices }) =>
        argChoices ? `${description}: ${argChoices.join(', ')}` : description,
    });
  for (const option of specs.keys()) command.addOption(option);
  // Not `man which`: npm 12 installs no manual, so that would be the system's.
  const footer = `The status is the number of names not found. For the manual, run:\n  man ${shQuote(manual)}`;
  return `${command.helpInformation()}\n${footer}\n`;
}

/** commander allows one letter to an option, and would show `--color [WHEN]` without its `=`. */
function gnuTerm({ long, letters = '', value, bare }: OptionSpec): string {
  const short = [...letters].map((letter) => `-${letter}, `).join('');
  const term = `${short.padEnd(4)}--${long}`;
  if (bare) return `${term}[=${value}]`;
  return value ? `${term} ${value}` : term;
}
