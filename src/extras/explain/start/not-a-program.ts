// Explains an executable file that has neither a #! line nor the header of a binary.
// The kernel rejects such a file, but a shell then tries to run it as a shell script.

import { isOnPath, type Search } from '../../../core/resolver/search';
import { fileSize } from '../../file-queries/file-queries';
import { describeContent, isStorePythonStub } from '../common/content';
import type { CheckResult } from '../common/finding';
import { hasBinfmtHandler, isCosmopolitan } from './binary/architecture';

/** Matches a NUL byte early in the first line. Shells refuse to run such a file as a script. */
const NUL_IN_FIRST_LINE = /^[^\n]{0,79}\0/;
const SINGLE_WORD = /^[\w./-]+\n?$/;

export function explainNonProgram(path: string, head: Buffer, search: Search): CheckResult {
  const { files, os } = search.system;
  const isWindows = os === 'win32';
  const report = (problem: string, { isFatal }: { isFatal: boolean }): CheckResult => ({
    findings: [{ code: 'not-a-program', path, message: `it ${problem}`, isFatal }],
    summary: 'a file that a shell would read as a script',
    reliesOnShell: true,
  });

  if (isStorePythonStub(path, files)) {
    return report('is only a stub that offers to install Python from the Microsoft Store', {
      isFatal: true,
    });
  }
  // Windows runs files such as .cmd and .bat by their extension, so they need no header. We
  // therefore check the content of .exe files only.
  if (isWindows && !/\.exe$/i.test(path)) {
    return stopChecking('a script; its contents were not checked');
  }
  if (fileSize(path, search) === 0) {
    if (isWindows) return report('is empty', { isFatal: true });
    const problem = 'is empty, so only a shell will start it, and it does nothing';
    return report(problem, { isFatal: false });
  }
  if (head.length === 0) return stopChecking('a file that cannot be read, so it was not checked');
  if (isCosmopolitan(head) || hasBinfmtHandler(path, head, files)) {
    return stopChecking('a program that uses a special loader; nothing else was checked');
  }

  const content = describeContent(path, head, search);
  if (content) return report(content, { isFatal: !isNameOfCommand(head.toString(), search) });
  if (isWindows || NUL_IN_FIRST_LINE.test(head.toString('latin1'))) {
    return report('is not in a known executable format', { isFatal: true });
  }
  return report('has no #! line, so only a shell will start it', { isFatal: false });
}

function stopChecking(summary: string): CheckResult {
  return { findings: [], summary };
}

/**
 * Checks whether a file's whole content (`text`) is the name of a command on PATH. A shell can run
 * such a file as a one-line script. Git creates these files when it checks out a symlink as plain
 * text.
 */
function isNameOfCommand(text: string, search: Search): boolean {
  return SINGLE_WORD.test(text) && isOnPath(text.trim(), search);
}
