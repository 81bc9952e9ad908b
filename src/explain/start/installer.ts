// pip and gem install for the interpreter that runs them, which need not be the one on PATH.
import { find, plainSearch } from '../../resolver/search';
import { identity, isAbsent } from '../disk';
import { word } from '../display';
import { type Diagnosis, note } from '../finding';
import type { Inquiry } from '../inquiry';
import { followStart, type Start } from './follow';

/** The installer, and the names of its language in order of preference. `$1` is its version. */
const INSTALLERS: [RegExp, string[]][] = [
  [/^pip$/, ['python', 'python3']],
  [/^pip(\d[\d.]*)$/, ['python$1']],
  [/^gem([\d.]*)$/, ['ruby$1']],
];

export function otherInterpreter(
  name: string,
  path: string,
  { interpreter }: Start,
  inquiry: Inquiry,
): Diagnosis[] {
  const [pattern, languages = []] = INSTALLERS.find(([pattern]) => pattern.test(name)) ?? [];
  const { basename } = inquiry.platform.paths;
  // A wrapper in another language may start anything.
  if (!pattern || !interpreter || !/^(python|pypy|ruby)/.test(basename(interpreter))) return [];
  const [onPath] = languages.flatMap((language) =>
    find(plainSearch(inquiry), name.replace(pattern, language)),
  );
  if (!onPath) return [];

  const start = followStart(onPath.path, inquiry);
  const isKnown =
    start.isFollowed && !start.interpreter && !start.findings.some(({ isFatal }) => isFatal);
  if (!isKnown || environmentOf(start.program, inquiry) === environmentOf(interpreter, inquiry))
    return [];
  const message = `it installs for ${word(interpreter, inquiry)}, but ${basename(onPath.path)} is ${word(start.program, inquiry)}`;
  return [note('other-interpreter', path, message)];
}

/** A virtual environment is not the Python that it links to. */
function environmentOf(interpreter: string, inquiry: Inquiry): string {
  const { paths } = inquiry.platform;
  const bin = paths.dirname(interpreter);
  const marker = [bin, paths.dirname(bin)]
    .map((one) => paths.join(one, 'pyvenv.cfg'))
    .find((one) => !isAbsent(one, inquiry));
  return identity(marker ?? interpreter, inquiry);
}
