// Formats the text of --help and the short usage message.
import type { Option } from 'commander';
import { shQuote } from '../../extras/quote';
import { wrap, wrapParagraph } from '../output/wrap';
import { createCommand, createOption } from './commander-adapter';
import { type OptionSpec, PUBLIC_OPTIONS } from './option-table';

const SYNOPSIS = '[options] [--] name...';
const SUMMARY = 'Print the path of the program that each name runs.';
const FOOTER = 'The exit status is the number of names not found. To read the manual, run:';
const EXAMPLES = [
  { command: 'which -a node', help: 'print every match, in PATH order' },
  { command: 'which -e node', help: 'explain what runs, or why nothing does' },
  {
    command: 'which-ts --check git make',
    help: 'in a script, fail unless both commands can start',
  },
];
const EXAMPLE_COMMAND_WIDTH = 28;
const SHORT_FLAG_WIDTH = '-a, '.length;

/** The usage message that is printed when the command line has no name to look up. */
export const SHORT_USAGE = `Usage: which ${SYNOPSIS}\nUse --help to list the options.\n`;

export function formatHelp(manualPath: string, width: number): string {
  const flagsByOption = new Map<Option, string>();
  const command = createCommand()
    .usage(SYNOPSIS)
    .description(`${SUMMARY}\n\n${formatExamples(width)}`)
    .configureOutput({ getOutHelpWidth: () => width })
    .configureHelp({
      // Wrap the descriptions even in a narrow terminal. By default, commander stops wrapping if
      // fewer than 40 columns are available.
      minWidthToWrap: 1,
      optionTerm: (option) => flagsByOption.get(option) ?? option.flags,
      optionDescription: ({ description, argChoices }) =>
        argChoices ? `${description}: ${argChoices.join(', ')}` : description,
    });
  for (const spec of PUBLIC_OPTIONS) {
    const option = createOption(spec);
    flagsByOption.set(option, formatFlags(spec));
    command.addOption(option);
  }
  // Show the `man` command with the full path of our man page. npm 12 does not install man pages,
  // so a plain `man which` would open the page for the system's `which`.
  const manCommand = `man ${shQuote(manualPath)}`;
  return `${command.helpInformation()}\n${wrapParagraph(FOOTER, width)}\n  ${manCommand}\n`;
}

/**
 * Formats the examples in --help. Each description goes beside its example command, or below the
 * command if the terminal is too narrow.
 */
function formatExamples(width: number): string {
  const rows = EXAMPLES.map(
    ({ command, help }) => `  ${command.padEnd(EXAMPLE_COMMAND_WIDTH)}${help}`,
  );
  if (rows.every((row) => row.length <= width)) return rows.join('\n');
  const lines = EXAMPLES.flatMap(({ command, help }) => [
    `  ${command}`,
    ...wrap(help, width, '    '),
  ]);
  return lines.join('\n');
}

/**
 * Formats an option's flags in GNU style, such as `-v, -V, --version` or `--color[=WHEN]`.
 * commander's own format allows only one short flag, and would print `--color [WHEN]`.
 */
function formatFlags({ long, letters = '', value, impliedValue }: OptionSpec): string {
  const shortFlags = [...letters].map((letter) => `-${letter}, `).join('');
  const flags = `${shortFlags.padEnd(SHORT_FLAG_WIDTH)}--${long}`;
  if (impliedValue) return `${flags}[=${value}]`;
  return value ? `${flags} ${value}` : flags;
}
