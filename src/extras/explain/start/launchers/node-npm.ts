// Reads the launchers for `npm` and `npx` that come with Node on Windows. Each exists as a batch
// file, a PowerShell script and an sh script. In short, `npm.cmd` does this:
//
//   1. Runs a script in `node_modules\npm\bin` to learn where global packages are installed.
//   2. Runs the `npm-cli.js` of a globally installed npm, or else the one in `node_modules\npm\bin`.
import { isAbsent, readText } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import type { ShimLanguage } from '../../common/npm-shim-syntax';
import { findNpmBinDirectory, readPrefix } from '../../missing/npm-prefix';
import type { Launcher, LauncherFile, Target } from './launcher';
import { createShimContext, findInterpreter } from './npm-shim';

/** Matches the file name of a launcher, and captures the command and the extension. */
const LAUNCHER_NAME = /^(np[mx])(\.cmd|\.ps1|)$/;
const LANGUAGES: Record<string, ShimLanguage> = { '.cmd': 'batch', '.ps1': 'powershell' };
const NPM_PACKAGE = 'node_modules/npm';

/** Matches the launcher's reference to the node.exe in its own directory. */
const OWN_NODE = /NODE_EXE="?(%~dp0\\|\$PSScriptRoot\/|\$basedir\/)node\.exe"/;
/** Matches the line that starts npm, such as `"%NODE_EXE%" "%NPM_CLI_JS%" %*`. */
const FINAL_CALL = /^.*NODE_EXE\W+NP[MX]_CLI_JS\W+(%\*|\$args|\$@")\s*$/m;
/**
 * The kinds of line that come before `FINAL_CALL`. A script with any other line has been edited,
 * and might recover from a missing npm.
 */
const KNOWN_LINES = [
  /^(#|::|$)/,
  /^(@ECHO OFF$|SETLOCAL$|Set-StrictMode |\(set -o igncr\) )/,
  /^(if|for|case|function) .*(\(|\{|\{ #.*|; then| in)$/i,
  /^(\)|\}|fi|esac|;;|\*\w+\*\))$/,
  /^(echo|Write-Host|exit|no_node_dir)\b[^&|;]*(>&2)?$/,
  /^(SET "|\$|\*CYGWIN\*\) )?(NODE_EXE|NP[MX]_(PREFIX\w*|WSL_PATH)|basedir|CLI_BASEDIR|IS_WSL)=/,
  /^(SET "|\$)?NP[MX]_CLI_JS="?((%~dp0|\$\w+).node_modules.npm.bin.np[mx]-cli\.js|[%$]NPM_PREFIX_\w+%?)"?$/,
];

export function readNodeNpmLauncher(
  { path }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  const { paths, foldCase } = context.platform;
  const [, command, extension = ''] = LAUNCHER_NAME.exec(foldCase(paths.basename(path))) ?? [];
  const text = command ? readText(path, context) : '';
  if (!isUnedited(text)) return undefined;

  const language = LANGUAGES[extension] ?? 'sh';
  const directory = paths.dirname(path);
  const ownNode = paths.join(directory, 'node.exe');
  const locateScript = (prefix: string, name: string): string =>
    paths.join(prefix, NPM_PACKAGE, 'bin', name);

  // A globally installed npm is used only if the script of step 1 exists.
  const firstScript = text.includes('npm-prefix.js') ? 'npm-prefix.js' : 'npm-cli.js';
  const mayUseGlobalNpm = !isAbsent(locateScript(directory, firstScript), context);
  const globalPrefix = mayUseGlobalNpm ? findGlobalPrefix(directory, context) : undefined;
  const globalScripts = (globalPrefix ? [globalPrefix] : [])
    .map((prefix) => locateScript(prefix, `${command}-cli.js`))
    .filter((script) => !isAbsent(script, context));
  // If its own node.exe is missing, the sh script looks for npm next to the Node on PATH.
  const mayUseOtherNode = language === 'sh' && isAbsent(ownNode, context);
  const script: Target = {
    role: 'file',
    candidates: [...globalScripts, locateScript(directory, `${command}-cli.js`)],
    code: 'dead-shim',
    isUncertain: mayUseGlobalNpm || mayUseOtherNode,
  };
  const shim = { language, hidesJsFiles: false, changedVariables: [] };
  const node = findInterpreter([ownNode, 'node'], createShimContext(shim, context));
  // The batch file carries on if step 1 fails, but the other two launchers stop there.
  const hasScript = script.candidates.some((candidate) => !isAbsent(candidate, context));
  const stopsAtFirstStep = language !== 'batch' && !mayUseGlobalNpm && hasScript;
  const firstStep = { ...script, candidates: [locateScript(directory, firstScript)] };
  return { kind: "Node's launcher", targets: [stopsAtFirstStep ? firstStep : script, node] };
}

function isUnedited(text: string): boolean {
  const finalCall = FINAL_CALL.exec(text);
  if (!finalCall || !OWN_NODE.test(text)) return false;
  const lines = text.slice(0, finalCall.index).split('\n');
  return lines.every((line) => KNOWN_LINES.some((pattern) => pattern.test(line.trim())));
}

/** Returns the directory of `npm install -g`. Node's installer sets a default in npm's own npmrc. */
function findGlobalPrefix(nodeDirectory: string, context: ExplainContext): string | undefined {
  const builtinConfig = readText(`${nodeDirectory}/${NPM_PACKAGE}/npmrc`, context);
  return findNpmBinDirectory(context) ?? readPrefix(builtinConfig, context.system.env);
}
