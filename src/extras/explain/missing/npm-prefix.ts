// Finds the directory in which `npm install -g` puts commands.
// We use only the `prefix` setting from ~/.npmrc, because that file may also hold access tokens.
import { decodeText } from '../../../core/definitions/decode-text';
import { expandTilde } from '../../../core/resolver/paths';
import { find, type Search, withoutOptions } from '../../../core/resolver/search';

const MAX_NPMRC_BYTES = 2 ** 16;
const PREFIX_LINE = /^[ \t]*prefix[ \t]*=(.*)$/gm;
const SECTION_HEADER = /^\[/m;
const QUOTED_VALUE = /^(["']).*\1$/;
const COMMENT_START = /[;#]/;
const BRACED_VARIABLE = /\$\{(\w+)\}/g;

export function findNpmBinDirectory(search: Search): string | undefined {
  const { system, platform } = search;
  const setting = findPrefixSetting(search);
  const prefix = setting ? expandTilde(setting, system, platform) : undefined;
  if (!prefix) return findLinkedNodeDirectory(search);
  if (!platform.paths.isAbsolute(prefix)) return undefined;
  return system.os === 'win32' ? prefix : `${prefix}/bin`;
}

/**
 * Returns the value of the last `prefix` setting in the text of an .npmrc file, with environment
 * variables such as `${HOME}` expanded. Settings inside an INI `[section]` are ignored.
 */
export function readPrefix(
  text: string,
  env: (name: string) => string | undefined,
): string | undefined {
  if (!text.includes('prefix')) return undefined;
  const [topLevel = ''] = text.split(SECTION_HEADER);
  const lastSetting = [...topLevel.matchAll(PREFIX_LINE)].at(-1);
  if (!lastSetting) return undefined;
  const [, rawValue = ''] = lastSetting;
  const value = parseValue(rawValue.trim());
  return value.replace(BRACED_VARIABLE, (reference, name) => env(name) ?? reference);
}

/** Removes the quotes around an INI value, or the comment after an unquoted value. */
function parseValue(rawValue: string): string {
  if (QUOTED_VALUE.test(rawValue)) return rawValue.slice(1, -1);
  const [beforeComment = ''] = rawValue.split(COMMENT_START);
  return beforeComment.trim();
}

function findPrefixSetting({ system, platform }: Search): string | undefined {
  const { env, files } = system;
  const fromEnvironment = env('NPM_CONFIG_PREFIX') ?? env('npm_config_prefix');
  if (fromEnvironment !== undefined) return fromEnvironment;
  const npmrc =
    env('NPM_CONFIG_USERCONFIG') ?? platform.paths.join(platform.home(system), '.npmrc');
  return readPrefix(decodeText(files.read(npmrc, MAX_NPMRC_BYTES)), env);
}

/**
 * If the `node` on PATH is a symlink, returns the directory of the real `node`. By default npm
 * installs global commands in that directory, which may not be on PATH itself.
 */
function findLinkedNodeDirectory(search: Search): string | undefined {
  const { basename, dirname } = search.platform.paths;
  const [node] = find(withoutOptions(search), 'node');
  if (!node) return undefined;
  const realPath = search.system.files.realPath(node.path);
  if (!realPath || realPath === node.path || basename(realPath) !== 'node') return undefined;
  return dirname(realPath);
}
