// pip and gem install packages for the interpreter that runs them. If the `python` or `ruby` on
// PATH is a different interpreter, it will not see those packages. This file warns about that case.

import { type FoundFile, find, withoutOptions } from '../../../core/resolver/search';
import { fileId, isAbsent } from '../../file-queries/file-queries';
import { type ExplainContext, namePathList } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding, hasFatal } from '../common/finding';
import { followStart, type StartDiagnosis } from '../start/follow';

interface Installer {
  pattern: RegExp;
  /**
   * The names of the interpreter to look for on PATH, in order of preference. `$1` stands for the
   * version number in the installer's name: for `pip3.12`, `python$1` becomes `python3.12`.
   */
  interpreterNames: string[];
}

const INSTALLERS: Installer[] = [
  { pattern: /^pip$/, interpreterNames: ['python', 'python3'] },
  { pattern: /^pip(\d[\d.]*)$/, interpreterNames: ['python$1'] },
  { pattern: /^gem([\d.]*)$/, interpreterNames: ['ruby$1'] },
];

const PYTHON_OR_RUBY = /^(python|pypy|ruby)/i;

/** Reports a `pip` or `gem` that installs for a different interpreter than the one on PATH. */
export function checkInstallerTarget(
  typedName: string,
  path: string,
  { interpreter }: StartDiagnosis,
  context: ExplainContext,
): Finding[] {
  const { basename } = context.platform.paths;
  // If `pip` or `gem` is not a Python or Ruby script, we cannot tell which interpreter it installs
  // packages for, so we report nothing. For example, `pip` may be a shell script.
  if (!interpreter || !PYTHON_OR_RUBY.test(basename(interpreter))) return [];
  const onPath = findInterpreterOnPath(typedName, context);
  if (!onPath) return [];

  const start = followStart(onPath.path, context);
  const isProgramKnown = start.isFollowed && !start.interpreter && !hasFatal(start.findings);
  if (!isProgramKnown) return [];
  if (findEnvironmentId(start.program, context) === findEnvironmentId(interpreter, context)) {
    return [];
  }
  const target = displayPath(interpreter, context);
  const program = displayPath(start.program, context);
  const message = `it installs packages for ${target}, but ${basename(onPath.path)} on ${namePathList(context)} is ${program}`;
  return [createNote('other-interpreter', path, message)];
}

/** Finds the interpreter that goes with an installer's name, such as `python3` for `pip3`. */
function findInterpreterOnPath(typedName: string, context: ExplainContext): FoundFile | undefined {
  const name = context.platform.foldCase(typedName).replace(/\.exe$/, '');
  const installer = INSTALLERS.find(({ pattern }) => pattern.test(name));
  if (!installer) return undefined;
  for (const template of installer.interpreterNames) {
    const [match] = find(withoutOptions(context), name.replace(installer.pattern, template));
    if (match) return match;
  }
  return undefined;
}

/**
 * Returns an ID for an interpreter's environment. Interpreters with the same ID share their
 * installed packages. We identify a virtual environment by its `pyvenv.cfg` file, because its
 * `python` is usually just a symlink to the base Python.
 */
function findEnvironmentId(interpreter: string, context: ExplainContext): string {
  const { paths } = context.platform;
  const binDirectory = paths.dirname(interpreter);
  const configFile = [binDirectory, paths.dirname(binDirectory)]
    .map((directory) => paths.join(directory, 'pyvenv.cfg'))
    .find((path) => !isAbsent(path, context));
  return fileId(configFile ?? interpreter, context);
}
