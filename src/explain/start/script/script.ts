// What is wrong with a script's #! line, and which interpreter it leads to.

import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { type Diagnosis, type Fix, fatal, note } from '../../common/finding';
import { editFix } from '../../common/fix';
import { applyTermuxPrefix } from '../../common/machine';
import { findByPath, findThroughEnv, type InterpreterResult } from './interpreter';
import { readPipInterpreter, readShebang, type Shebang } from './shebang';

const HEAD_BYTES = 4096;

/** Undefined for a file that is no script. */
export function checkScript(path: string, context: ExplainContext): InterpreterResult | undefined {
  const { files, os } = context.system;
  // Git Bash starts scripts by rules of its own, which are not followed.
  if (os === 'win32') return undefined;
  const head = files.read(path, HEAD_BYTES);
  const shebang = readShebang(head, os);
  if (!shebang) return undefined;
  // A shell falls back to reading the script itself, which may be all that it needs.
  if (!shebang.interpreter)
    return { findings: [note('bad-shebang', path, 'its #! line names no interpreter')] };
  const located = findInterpreter(path, shebang, readPipInterpreter(head), context);
  return {
    ...located,
    findings: [...checkShebangLine(path, shebang, context), ...located.findings],
  };
}

function findInterpreter(
  path: string,
  { interpreter, program }: Shebang,
  ofPip: string | undefined,
  context: ExplainContext,
): InterpreterResult {
  const { files, os } = context.system;
  const first = findByPath(path, applyTermuxPrefix(interpreter, context.system), context);
  if (!first.interpreter) return first;
  if (os === 'darwin' && files.read(first.interpreter, 2).toString() === '#!') {
    const message = `its interpreter ${displayPath(interpreter, context)} is a script, which macOS does not allow`;
    return { findings: [fatal('bad-shebang', path, message)] };
  }
  if (ofPip) return findByPath(path, ofPip, context);
  if (program !== undefined) return findThroughEnv(path, program, context);
  // With options that are not understood, env may start anything.
  return interpreter.endsWith('/env') ? { findings: [] } : first;
}

function checkShebangLine(path: string, shebang: Shebang, context: ExplainContext): Diagnosis[] {
  const { interpreter, program = interpreter, before, cut, carriageReturn } = shebang;
  const fix = lineFix(path, shebang, context);
  // The kernel refuses such a file, and a shell then reads it as its own.
  const isForAShell = /(^|\/)(ba|da|k|z)?sh$/.test(program);
  const findings: Diagnosis[] = [];
  if (before) {
    const what = before.startsWith('\ufeff') ? 'a byte-order mark' : 'a blank';
    findings.push({
      ...note('bad-shebang', path, `${what} before its #! hides that line from the system`, fix),
      isFatal: !isForAShell,
    });
  }
  if (cut) {
    const message = 'its #! line is too long for the kernel';
    findings.push({
      ...note('bad-shebang', path, message),
      isFatal: cut === 'in-name' && !isForAShell,
    });
  }
  if (carriageReturn) {
    const message = 'its #! line ends in a carriage return, as Windows lines do';
    findings.push({
      ...note('crlf-shebang', path, message, fix),
      isFatal: carriageReturn === 'in-name' && !before,
    });
  }
  return findings;
}

/** One command for both faults, since an editor on Windows makes them together. */
function lineFix(
  path: string,
  { before, carriageReturn }: Shebang,
  context: ExplainContext,
): Fix | undefined {
  const blankLines = before.split('\n').length - 1;
  const sed = [
    blankLines > 0 && `1,${blankLines}d`,
    before && `${blankLines + 1}s/^[^#]*//`,
    carriageReturn && 's/\\r$//',
  ];
  const perl = [before && 's/\\A[^#]*//', carriageReturn && 's/\\r$//mg'];
  if (!before && !carriageReturn) return undefined;
  return editFix(
    path,
    { sed: sed.filter(Boolean).join(';'), perl: perl.filter(Boolean).join(';') },
    context,
  );
}
