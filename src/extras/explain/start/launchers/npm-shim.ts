// Reads the shims, such as `tsc.cmd`, that npm, pnpm, Yarn and Corepack write on Windows.
// A shim either runs a script with an interpreter such as Node, or starts a program directly.

import { powershell } from '../../../../core/resolver/powershell';
import { find, isPath, withoutOptions } from '../../../../core/resolver/search';
import { cmd } from '../../../../core/resolver/windows';
import { isAbsent, readHead } from '../../../file-queries/file-queries';
import { hasProgramHeader } from '../../common/content';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { createLikelyCause, type Finding } from '../../common/finding';
import { type NpmShim, parseNpmShim } from '../../common/npm-shim-parser';
import { findInterpreterByName } from '../script/interpreter';
import type { Launcher, LauncherFile, Target } from './launcher';

/** Node tries these extensions if the script that it is given does not exist. */
const NODE_EXTENSIONS = ['.js', '.json', '.node'];
const JAVASCRIPT_FILE = /\.[cm]?js$/i;

export function readNpmShim(
  { path, head }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  const shim = parseNpmShim(path, head, context);
  if (!shim) return undefined;
  const shimContext = createShimContext(shim, context);
  const { target, interpreters, changedVariables } = shim;
  const launcher = { kind: 'an npm-style shim', changedVariables };

  // Look up the shim's target as a shell would, so that `bin\tool` finds `bin\tool.exe`.
  const [command] = find(shimContext, target);
  if (interpreters.length === 0) {
    const candidates = [command?.path ?? target];
    const findings = checkDirectStart(path, shim, context);
    return { ...launcher, findings, targets: [{ role: 'program', candidates, code: 'dead-shim' }] };
  }
  const candidates = [target, ...NODE_EXTENSIONS.map((extension) => target + extension)];
  if (command) candidates.push(command.path);
  const script: Target = { role: 'file', candidates, code: 'dead-shim' };
  return { ...launcher, targets: [script, findInterpreter(interpreters, shimContext)] };
}

/**
 * Warns if a shim starts a JavaScript file directly instead of passing the file to Node. npm writes
 * such a shim if the file has no #! line.
 */
function checkDirectStart(path: string, shim: NpmShim, context: ExplainContext): Finding[] {
  const { target, language } = shim;
  if (!JAVASCRIPT_FILE.test(target) || isAbsent(target, context)) return [];
  // Git Bash obeys a #! line that was added after npm wrote the shim.
  if (language === 'sh' && hasProgramHeader(readHead(target, context.system.files))) return [];
  const file = displayPath(target, context);
  const message =
    language === 'sh'
      ? `${file} has no #! line, so Git Bash runs it as a shell script, and not with Node`
      : `the shim names no interpreter, so Windows opens ${file} by file association, and not with Node`;
  return [createLikelyCause('bad-shebang', path, message)];
}

/**
 * Returns a copy of `context` that follows the lookup rules of the shim's own shell. For example,
 * `tsc.cmd` always runs in cmd.exe, even if the user calls it from PowerShell.
 */
export function createShimContext(
  shim: Pick<NpmShim, 'language' | 'hidesJsFiles' | 'changedVariables'>,
  context: ExplainContext,
): ExplainContext {
  const platform = { batch: cmd, powershell, sh: context.platform }[shim.language];
  const pathExt = shim.hidesJsFiles ? context.pathExt?.replace(/;\.JS;/gi, ';') : context.pathExt;
  const changedVariables = [...context.changedVariables, ...shim.changedVariables];
  return withoutOptions({ ...context, platform, pathExt, changedVariables });
}

/**
 * Finds the interpreter that a shim will start. The shim first tries the paths in `choices`, such
 * as `C:\npm\node.exe`, and then looks up a name such as `node` on PATH.
 */
export function findInterpreter(choices: string[], context: ExplainContext): Target {
  const target = { role: 'interpreter', code: 'missing-interpreter' } as const;
  const paths = choices.filter((choice) => isPath(choice, context));
  const [firstMatch] = paths.flatMap((path) => find(context, path));
  if (firstMatch) return { ...target, candidates: [firstMatch.path] };

  const name = choices.find((choice) => !isPath(choice, context));
  const lastChoice = name ?? paths.at(-1) ?? '';
  // Git Bash maps a path such as `/bin/sh` to a Windows path that we do not know, so we cannot
  // check the interpreter.
  if (context.platform.name === 'git-bash' && lastChoice.startsWith('/')) {
    return { ...target, candidates: [] };
  }

  const { path, problem, fix } = name
    ? findInterpreterByName(name, context)
    : { problem: 'does not exist' };
  // If the shim changes PATH, we cannot look up its interpreter, and `path` is undefined. An empty
  // list of candidates skips the check of the interpreter.
  if (!problem) return { ...target, candidates: path ? [path] : [] };
  const message = `its interpreter ${displayPath(lastChoice, context)} ${problem}`;
  return { ...target, candidates: [], explainAbsence: () => ({ message, fix }) };
}
