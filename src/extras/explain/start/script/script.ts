// Checks a script's #! line for problems, and finds the interpreter that the line refers to.
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import {
  type CheckResult,
  createFatal,
  createNote,
  type Finding,
  type Fix,
} from '../../common/finding';
import { findInterpreterByPath, findThroughEnv, type Interpreter } from './interpreter';
import type { Shebang } from './shebang';
import { applyTermuxPrefix } from './termux';

export interface ScriptCheck extends CheckResult {
  /** The path of the script's interpreter, if the caller should check that file next. */
  interpreter?: string | undefined;
}

type InterpreterCheck = Omit<ScriptCheck, 'summary'>;

/**
 * Matches sh, bash and dash. These shells fail if an option on the #! line ends in a carriage
 * return, as in `#!/bin/sh -e\r`. Some other interpreters, such as Perl, accept that.
 */
const STRICT_SHELL = /(^|\/)(ba|da)?sh$/;
/** Matches sh and dash, which may reject the syntax that bash adds, such as arrays. */
const MINIMAL_SHELL = /(^|\/)(da)?sh$/;
const BYTE_ORDER_MARK = '\ufeff';
/**
 * The text shown for a script with an unusable #! line. The kernel refuses to start the script, but
 * a shell falls back to running it as a shell script.
 */
const SHELL_ONLY_SUMMARY = 'a script that only a shell can start';

export function checkScript(path: string, shebang: Shebang, context: ExplainContext): ScriptCheck {
  if (!shebang.interpreter) {
    const finding = createNote('bad-shebang', path, 'its #! line names no interpreter');
    return { findings: [finding], summary: SHELL_ONLY_SUMMARY, reliesOnShell: true };
  }
  const { interpreter, findings: interpreterFindings } = checkInterpreter(path, shebang, context);
  const lineFindings = checkShebangLine(path, shebang, interpreterFindings.length === 0);
  // If the kernel rejects the #! line, the interpreter never starts, so do not report its problems.
  if (shebang.leadingText || shebang.overflow === 'rejected') {
    return { findings: lineFindings, summary: SHELL_ONLY_SUMMARY, reliesOnShell: true };
  }

  const findings = [...lineFindings, ...interpreterFindings];
  const summary = `a script for ${displayPath(interpreter ?? shebang.interpreter, context)}`;
  if (shebang.variableChange) {
    return {
      findings,
      summary: `${summary}; env ${shebang.variableChange} variables first, so nothing else was checked`,
    };
  }
  if (!interpreter) return { findings, summary: `${summary}; nothing else was checked` };
  return { interpreter, findings, summary };
}

/** Finds the real interpreter of a script. For `#!/usr/bin/env node`, that is `node`. */
function checkInterpreter(
  path: string,
  shebang: Shebang,
  context: ExplainContext,
): InterpreterCheck {
  const { interpreter, envProgram, pipInterpreter } = shebang;
  const report = (name: string, result: Interpreter): InterpreterCheck =>
    reportInterpreter(path, name, result, context);

  const interpreterPath = applyTermuxPrefix(interpreter, context.system);
  const direct = report(interpreterPath, findInterpreterByPath(path, interpreterPath, context));
  if (!direct.interpreter) return direct;
  if (isRejectedByMacos(direct.interpreter, context)) {
    const message = `its interpreter ${displayPath(interpreter, context)} is a script, which macOS does not allow`;
    // macOS does not allow a script as an interpreter, but zsh works around that rule. If the
    // user's shell is unknown, it might be zsh, so the finding is not fatal.
    const isFatal = context.getShellName() !== undefined && !shebang.mayWorkInShell;
    return { findings: [{ code: 'bad-shebang', path, message, isFatal }] };
  }
  if (shebang.envLoops) {
    const message =
      'its #! line makes env run the script again for ever: env needs a program name, and without -S it takes a line with = for a variable';
    return { findings: [createFatal('bad-shebang', path, message)] };
  }
  if (pipInterpreter)
    return report(pipInterpreter, findInterpreterByPath(path, pipInterpreter, context));
  if (envProgram !== undefined) return report(envProgram, findThroughEnv(envProgram, context));
  // For an `env` line whose arguments we could not parse, the real interpreter is unknown, so we
  // report nothing.
  return interpreter.endsWith('/env') ? { findings: [] } : direct;
}

/** Returns the path of an interpreter that was found, or a fatal finding for a missing one. */
function reportInterpreter(
  script: string,
  name: string,
  { path, problem, fix }: Interpreter,
  context: ExplainContext,
): InterpreterCheck {
  if (!problem) return { interpreter: path, findings: [] };
  const message = `its interpreter ${displayPath(name, context)} ${problem}`;
  return { findings: [createFatal('missing-interpreter', script, message, fix)] };
}

/**
 * Checks whether macOS refuses to use an interpreter because the interpreter is itself a script.
 * Always false if the user's shell is zsh, which works around this restriction.
 */
function isRejectedByMacos(interpreter: string, { system, getShellName }: ExplainContext): boolean {
  if (system.os !== 'darwin' || getShellName() === 'zsh') return false;
  return system.files.read(interpreter, '#!'.length).toString() === '#!';
}

/**
 * Reports three problems with a #! line: text before the `#!`, a line that is too long, and a
 * trailing carriage return.
 */
function checkShebangLine(path: string, shebang: Shebang, hasInterpreter: boolean): Finding[] {
  const { interpreter, leadingText, overflow, carriageReturn, mayWorkInShell } = shebang;
  const fix = isSafeToEdit(shebang, hasInterpreter) ? createEditFix(path, shebang) : undefined;
  const findings: Finding[] = [];
  if (leadingText) {
    const cause = leadingText.startsWith(BYTE_ORDER_MARK) ? 'a byte-order mark' : 'whitespace';
    const message = `its #! line is ignored, because ${cause} comes before the #!`;
    findings.push({ code: 'bad-shebang', path, message, fix, isFatal: !mayWorkInShell });
  }
  if (overflow) {
    const message = 'its #! line is too long for the kernel';
    const isFatal = overflow === 'rejected' && !mayWorkInShell;
    findings.push({ code: 'bad-shebang', path, message, isFatal });
  }
  if (carriageReturn) {
    const message = 'its #! line ends in a carriage return (a Windows line ending)';
    const isReadByKernel = !leadingText && !overflow;
    const breaksInterpreter = carriageReturn === 'in-name' || STRICT_SHELL.test(interpreter);
    const isFatal = isReadByKernel && breaksInterpreter;
    findings.push({ code: 'crlf-shebang', path, message, fix, isFatal });
  }
  return findings;
}

/**
 * Checks whether we can suggest repairing the #! line without breaking a working script. A script
 * with text before the `#!` may already work, because shells run it as a shell script.
 */
function isSafeToEdit(shebang: Shebang, hasInterpreter: boolean): boolean {
  const { interpreter, envProgram, leadingText, carriageReturn, mayWorkInShell } = shebang;
  const mayRunAsShellScript = leadingText !== '' && mayWorkInShell;
  if (!mayRunAsShellScript) return true;
  // Do not repair a #! line whose interpreter is missing. The script may only work because the
  // kernel ignores the malformed line.
  if (!hasInterpreter) return false;
  // bash reads such a script itself, so a script that names sh may rely on the syntax of bash.
  // Carriage returns are still worth the edit, because they break the script in bash too.
  if (MINIMAL_SHELL.test(envProgram ?? interpreter) && !carriageReturn) return false;
  // Do not remove blank lines before the `#!`. That would shift the line numbers, and break a
  // script that reads part of itself with a command such as `tail -n +4 "$0"`.
  return !leadingText.includes('\n');
}

/**
 * Creates one edit that removes both the text before `#!` and the carriage returns, because
 * Windows editors often add a byte-order mark and carriage returns together.
 */
function createEditFix(path: string, { leadingText, carriageReturn }: Shebang): Fix {
  const byteOrderMark = leadingText.startsWith(BYTE_ORDER_MARK);
  const removals = {
    byteOrderMark,
    leadingSpace: byteOrderMark ? leadingText.slice(BYTE_ORDER_MARK.length) : leadingText,
    carriageReturns: carriageReturn !== undefined,
  };
  return { kind: 'edit', path, removals, followsLink: true };
}
