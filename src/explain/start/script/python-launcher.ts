// On Windows, pip.exe and its like are small programs that start the Python named in a #! line.
import { fileSize, isAbsent, readText } from '../../../resolver/disk';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { fatal } from '../../common/finding';
import { findByPath } from './interpreter';
import type { Script } from './script';

const [LARGEST_LAUNCHER, LARGEST_ZIP] = [2 ** 18, 2 ** 13];
/** Any other path is searched for, or is in the machine's code page. */
const ABSOLUTE = /^([a-z]:[\\/]|\\\\)[^\ufffd]*$/i;

/** Undefined for any other program. */
export function checkPythonLauncher(path: string, context: ExplainContext): Script | undefined {
  const line = readAppendedLine(path, context) ?? readLineBeside(path, context) ?? '';
  const python = /^("[^"]*"|[^ "])+/.exec(line)?.[0].replaceAll('"', '');
  if (!python || !ABSOLUTE.test(python)) return undefined;
  const file = isAbsent(`${python}.exe`, context) ? python : `${python}.exe`;
  const { path: interpreter, trouble } = findByPath(path, file, context);
  const isCut = line.startsWith(`${python} `) && !/\.exe$/i.test(python);
  const message = isCut
    ? `its interpreter ${displayPath(line, context)} has a blank and no quotes, so it looks for ${displayPath(python, context)}`
    : `its interpreter ${displayPath(python, context)} ${trouble}`;
  const findings = trouble ? [fatal('missing-interpreter', path, message)] : [];
  const checked = `a launcher for ${displayPath(file, context)}; what it runs was not checked`;
  return { interpreter, findings, checked };
}

/** pip's: the launcher, the line, and a zip of one file. Its path ends at `.exe`, quoted or not. */
function readAppendedLine(path: string, context: ExplainContext): string | undefined {
  const start = Math.max((fileSize(path, context) ?? 0) - LARGEST_ZIP, 0);
  const tail = context.system.files.read(path, LARGEST_ZIP, start);
  const zip = tail.lastIndexOf('PK\x03\x04');
  const line = tail.toString('utf8', tail.lastIndexOf('#!', zip), zip);
  const [, python] = /^#!\s*"?([^"\r\n]+?\.exe)(?=["\s])/i.exec(zip > 0 ? line : '') ?? [];
  return python && holdsText(path, 'Fatal error in launcher', context) ? `"${python}"` : undefined;
}

/** setuptools': `tool.exe` reads `tool-script.py`. */
function readLineBeside(path: string, context: ExplainContext): string | undefined {
  const real = context.system.files.realPath(path) ?? path;
  const script = readText(real.replace(/\.\w+$/, '-script.py'), context);
  const [, line] = /^#! *([ -~]+)[\r\n]/.exec(script) ?? [];
  return line && holdsText(path, 'Cannot find Python executable', context) ? line : undefined;
}

/** A launcher is known by its own error message. */
function holdsText(path: string, text: string, { system }: ExplainContext): boolean {
  return system.files.read(path, LARGEST_LAUNCHER).includes(text);
}
