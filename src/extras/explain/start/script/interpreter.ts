// Finds the interpreter that a script asks for, or explains why that interpreter is missing.

import { isCommand } from '../../../../core/resolver/scan';
import { type FoundFile, find, withoutOptions } from '../../../../core/resolver/search';
import { isPartOf, readEnvironment } from '../../../file-queries/environments';
import { type ExplainContext, mayHaveChanged } from '../../common/context';
import { displayPath } from '../../common/display';
import type { FindingCode, Fix } from '../../common/finding';
import { checkRequiredFile } from '../../common/required-file';
import { explainNotFound } from '../../missing/causes';
import { suggestSimilarNames } from '../../missing/spelling';
import { suggestInstallingTools } from '../launchers/apple-developer-tools';

/**
 * The result of looking for a script's interpreter. All fields are unset if we cannot tell whether
 * the interpreter exists.
 */
export interface Interpreter {
  /** The path of the interpreter, if it was found and is executable. */
  path?: string;
  /** What is wrong, as a phrase that follows the interpreter's name, such as `does not exist`. */
  problem?: string;
  fix?: Fix | undefined;
}

/** The directories that `env` searches if PATH is not set. */
const DEFAULT_ENV_PATH = '/bin:/usr/bin';

/**
 * The fixes for these findings remove a symlink or a PATH entry. That would not bring back a
 * missing interpreter, so we do not suggest those fixes for an interpreter.
 */
const CODES_WITH_UNHELPFUL_FIX: FindingCode[] = [
  'broken-symlink',
  'symlink-loop',
  'unsearchable-directory',
];

/** Checks an interpreter that a script names by its path, as in `#!/usr/bin/python3`. */
export function findInterpreterByPath(
  script: string,
  path: string,
  context: ExplainContext,
): Interpreter {
  const state = checkRequiredFile(path, { mustBeExecutable: true }, context);
  if (state.kind === 'usable') return { path };
  if (state.kind === 'not-executable') return { problem: 'is not executable' };
  if (state.kind === 'unknown' || isFoundByZsh(path, context)) return {};

  const problem =
    state.kind === 'unreachable'
      ? `is not found: ${state.reason}`
      : `does not exist${suggestAlternative(script, path, context)}`;
  return { problem, fix: suggestInstallingTools(path, context) };
}

/**
 * Checks whether the user's shell is zsh and would find the interpreter. If the kernel cannot find
 * an interpreter, zsh searches PATH for it, so `#!bash` works in zsh.
 */
function isFoundByZsh(interpreter: string, context: ExplainContext): boolean {
  if (context.getShellName() !== 'zsh') return false;
  return withoutOptions(context).directories.some((directory) =>
    isCommand(`${directory}/${interpreter}`, context.system.files, context.platform),
  );
}

/** Finds the program that `#!/usr/bin/env program` starts. */
export function findThroughEnv(program: string, context: ExplainContext): Interpreter {
  const interpreter = findInterpreterByName(program, context);
  if (interpreter.problem && /\s/.test(program)) {
    return { problem: 'is not found: without -S, env treats all of those words as one name' };
  }
  return interpreter;
}

/** Finds an interpreter such as `node` on PATH. */
export function findInterpreterByName(program: string, context: ExplainContext): Interpreter {
  if (mayHaveChanged(/^PATH$/, context)) return {};
  const findIn = (pathList: string): FoundFile | undefined =>
    find(withoutOptions(context, pathList), program)[0];
  const isPathUnset = !context.hasPathOption && context.system.env('PATH') === undefined;
  const match = findIn(context.pathList) ?? (isPathUnset ? findIn(DEFAULT_ENV_PATH) : undefined);
  return match ? { path: match.path } : explainMissingInterpreter(program, context);
}

function explainMissingInterpreter(program: string, context: ExplainContext): Interpreter {
  // When we suggest a similar name, such as `python3` for `python`, leave out broken commands.
  const causes = explainNotFound(program, withoutOptions(context)).filter(
    ({ code, path }) => code !== 'similar-name' || !context.findFatal?.(path),
  );
  // Prefer any other cause to `wrong-extension`. If `node` is not found on Windows, "node.exe is
  // installed elsewhere" is more useful than "a file named node.js exists".
  const cause = causes.find(({ code }) => code !== 'wrong-extension') ?? causes[0];
  if (!cause) return { problem: 'is not found' };
  if (cause.code === 'similar-name') {
    const similarName = displayPath(context.platform.paths.basename(cause.path), context);
    return { problem: `is not found, but ${similarName} is installed` };
  }
  // A `run` fix tells the user to type a command's full path. That advice does not help a script
  // find its interpreter, so we leave the fix out.
  const isHelpful = !CODES_WITH_UNHELPFUL_FIX.includes(cause.code) && cause.fix?.kind !== 'run';
  return { problem: `is not found: ${cause.message}`, fix: isHelpful ? cause.fix : undefined };
}

/**
 * Returns text to append to the message about a missing interpreter, such as
 * `, but /usr/bin/python3 is installed`. Returns an empty string if there is nothing to suggest.
 */
function suggestAlternative(script: string, interpreter: string, context: ExplainContext): string {
  const { paths } = context.platform;
  const name = paths.basename(interpreter);
  const scriptDirectory = paths.dirname(context.system.files.realPath(script) ?? script);
  const environment = readEnvironment(paths.dirname(scriptDirectory), context);
  // An environment's scripts hold the path at which the environment was created.
  const isElsewhere = environment && !isPartOf(environment, paths.dirname(interpreter), context);
  if (isElsewhere && name.startsWith('python')) {
    return `: the ${environment.kind} environment was moved, and must be recreated`;
  }
  const search = withoutOptions(context);
  const candidates = [
    ...find(search, name, true),
    ...suggestSimilarNames(interpreter, search),
    ...suggestSimilarNames(name, search),
  ];
  const working = candidates.find(({ path }) => !context.findFatal?.(path));
  return working ? `, but ${displayPath(working.path, context)} is installed` : '';
}
