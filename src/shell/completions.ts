// The option table, in the terms of each shell's completion.

import { PUBLIC_OPTIONS } from '../cli/args/option-table';
import { fishQuote } from '../quote';

export const optionWords: string = PUBLIC_OPTIONS.map(({ long }) => `--${long}`).join(' ');

/** Branches of a `case` on the option before the cursor. */
export function bashChoices(): string {
  return PUBLIC_OPTIONS.filter(({ value }) => value)
    .map(
      ({ long, choices }) =>
        `--${long}) choices=(${choices ? `-W '${choices.join(' ')}'` : '-d'}) ;;`,
    )
    .join('\n    ');
}

/** Arguments for `_arguments`. */
export function zshSpecs(): string {
  return PUBLIC_OPTIONS.flatMap(({ long, letters = '', value, choices, bare, help }) => {
    const described = `[${help.replace(/[[\]]/g, '\\$&')}]`;
    const action = choices ? `(${choices.join(' ')})` : '_dir_list';
    const main = value
      ? `--${long}=${bare ? '-' : ''}${described}:${value}:${action}`
      : `--${long}${described}`;
    return [main, ...[...letters].map((letter) => `-${letter}${described}`)];
  })
    .map((spec) => `"${spec}"`)
    .join(' \\\n      ');
}

export function fishCompletions(): string {
  return PUBLIC_OPTIONS.map(({ long, letters = '', value, choices, bare, help }) =>
    [
      `builtin complete -c which -c which-ts -l ${long}`,
      ...[...letters].map((letter) => `-s ${letter}`),
      ...(value ? [choices ? `${bare ? '-f' : '-x'} -a '${choices.join(' ')}'` : '-r'] : []),
      `-d ${fishQuote(help)}`,
    ].join(' '),
  ).join('\n');
}
