// What is wrong with a script's #! line, and which interpreter it leads to.
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { type Diagnosis, type Fix, fatal, note } from '../../common/finding';
import { applyTermuxPrefix } from '../../common/machine';
import { findByPath, findThroughEnv, type Interpreter } from './interpreter';
import type { Shebang } from './shebang';

interface Script {
  interpreter?: string | undefined;
  findings: Diagnosis[];
}

export function checkScript(path: string, shebang: Shebang, context: ExplainContext): Script {
  // A shell falls back to reading the script itself, which may be all that it needs.
  if (!shebang.interpreter)
    return { findings: [note('bad-shebang', path, 'its #! line names no interpreter')] };
  const { interpreter, findings } = findInterpreter(path, shebang, context);
  return { interpreter, findings: [...checkShebangLine(path, shebang), ...findings] };
}

function findInterpreter(path: string, shebang: Shebang, context: ExplainContext): Script {
  const { interpreter, program, pipInterpreter } = shebang;
  const { files, os } = context.system;
  function report(name: string, { trouble, fix, path: file }: Interpreter): Script {
    const message = `its interpreter ${displayPath(name, context)} ${trouble}`;
    const findings = trouble ? [fatal('missing-interpreter', path, message, fix)] : [];
    return { interpreter: file, findings };
  }

  const named = applyTermuxPrefix(interpreter, context.system);
  const first = report(named, findByPath(path, named, context));
  if (!first.interpreter) return first;
  if (os === 'darwin' && files.read(first.interpreter, 2).toString() === '#!') {
    const message = `its interpreter ${displayPath(interpreter, context)} is a script, which macOS does not allow`;
    return { findings: [fatal('bad-shebang', path, message)] };
  }
  if (pipInterpreter) return report(pipInterpreter, findByPath(path, pipInterpreter, context));
  if (program !== undefined) return report(program, findThroughEnv(program, context));
  // With options that are not understood, env may start anything.
  return interpreter.endsWith('/env') ? { findings: [] } : first;
}

function checkShebangLine(path: string, shebang: Shebang): Diagnosis[] {
  const { interpreter, program = interpreter, before, cut, carriageReturn } = shebang;
  // The kernel refuses such a file, and a shell then reads it as its own.
  const isForAShell = /(^|\/)(ba|da|k|z)?sh$/.test(program);
  // A script that starts may read itself by line number, as self-extractors do.
  const mayEdit = !isForAShell || !before.includes('\n');
  // One edit for both faults, since an editor on Windows makes them together.
  const strips = {
    byteOrderMark: before.startsWith('\ufeff'),
    leadingSpace: before.replace(/^\ufeff/, ''),
    carriageReturns: Boolean(carriageReturn),
  };
  const fix: Fix | undefined = mayEdit
    ? { kind: 'edit', path, strips, followsLink: true }
    : undefined;
  const findings: Diagnosis[] = [];
  if (before) {
    const what = before.startsWith('\ufeff') ? 'a byte-order mark' : 'a blank';
    const message = `${what} before its #! hides that line from the system`;
    findings.push({ code: 'bad-shebang', path, message, fix, isFatal: !isForAShell });
  }
  if (cut) {
    const message = 'its #! line is too long for the kernel';
    const isFatal = cut === 'in-name' && !isForAShell;
    findings.push({ code: 'bad-shebang', path, message, isFatal });
  }
  if (carriageReturn) {
    const message = 'its #! line ends in a carriage return, as Windows lines do';
    const isFatal = carriageReturn === 'in-name' && !before;
    findings.push({ code: 'crlf-shebang', path, message, fix, isFatal });
  }
  return findings;
}
