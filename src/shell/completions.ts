// The option table, in the terms of each shell's completion.
import { fishQuote } from '../quote';

/** A row of that table, as far as completion needs it. */
export interface Completable {
  long: string;
  /** Its one-letter forms. */
  letters?: string;
  /** The name of its value, if it takes one. */
  value?: string;
  /** The valid values, if not any text is. */
  choices?: readonly string[];
  /** What it means without a value. A value must then follow an equals sign. */
  bare?: string;
  help: string;
}
type Table = readonly Completable[];

export function optionWords(options: Table): string {
  return options.map(({ long }) => `--${long}`).join(' ');
}

/** Branches of a `case` on the option before the cursor. */
export function bashChoices(options: Table): string {
  const branch = ({ long, choices, bare }: Completable): string => {
    const source = choices ? `-W '${choices.join(' ')}'` : '-d';
    const forms = bare ? `--${long}=` : `--${long} | --${long}=`;
    return `${forms}) choices=(${source}) ;;`;
  };
  return options
    .filter(({ value }) => value)
    .map(branch)
    .join('\n    ');
}

/** Arguments for `_arguments`. */
export function zshSpecs(options: Table): string {
  return options
    .flatMap(zshSpecsOf)
    .map((spec) => `"${spec}"`)
    .join(' \\\n      ');
}

function zshSpecsOf({ long, letters = '', value, choices, bare, help }: Completable): string[] {
  const described = `[${help.replace(/[[\]]/g, '\\$&')}]`;
  const short = [...letters].map((letter) => `-${letter}${described}`);
  if (!value) return [`--${long}${described}`, ...short];
  const equals = bare ? '=-' : '=';
  const action = choices ? `(${choices.join(' ')})` : '_dir_list';
  return [`--${long}${equals}${described}:${value}:${action}`, ...short];
}

export function fishCompletions(options: Table): string {
  const line = (option: Completable): string[] => [
    `builtin complete -c which -c which-ts -l ${option.long}`,
    ...[...(option.letters ?? '')].map((letter) => `-s ${letter}`),
    ...fishValue(option),
    `-d ${fishQuote(option.help)}`,
  ];
  return options.map((option) => line(option).join(' ')).join('\n');
}

function fishValue({ value, choices, bare }: Completable): string[] {
  if (!choices) return value ? ['-r'] : [];
  return [bare ? '-f' : '-x', `-a '${choices.join(' ')}'`];
}
