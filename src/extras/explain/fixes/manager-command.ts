// Writes a version manager's command by filling in a template such as `nvm use {version}`.

import type { Search } from '../../../core/resolver/search';
import type { ShellKind } from '../../version-managers/manager';
import type { ManagerFix } from '../common/finding';
import { DIALECTS, type Dialect } from './dialects';
import { quotePath } from './quoting';

const PLACEHOLDER = /\{(\w+)\}/g;
/** Matches a version or program name that needs no quotes and cannot be mistaken for an option. */
const PLAIN_VALUE = /^\w[\w.+@-]*$/;
/** Matches a tool name that needs no quotes. mise allows names such as `npm:@angular/cli`. */
const PLAIN_TOOL_NAME = /^\w[\w.+@:/-]*$/;

/**
 * Builds one shell command from a version manager's templates, such as `nvm use {version}`. Returns
 * undefined if the manager has no template for this shell, or if a placeholder's value is missing
 * or unsafe.
 */
export function formatManagerCommand(
  { lines, values }: ManagerFix,
  shellKind: ShellKind,
  search: Search,
): string | undefined {
  const templates = lines.map((line) => (typeof line === 'string' ? line : line[shellKind]));
  if (templates.includes(undefined)) return undefined;

  const template = templates.filter(Boolean).join(DIALECTS[shellKind].separator);
  const words = new Map<string, string>();
  for (const [, name = ''] of template.matchAll(PLACEHOLDER)) {
    const word = formatValue(name, values[name] ?? '', DIALECTS[shellKind], search);
    if (word === undefined) return undefined;
    words.set(name, word);
  }
  return template.replace(PLACEHOLDER, (placeholder, name) => words.get(name) ?? placeholder);
}

/**
 * Returns the shell word that replaces the placeholder `name`, or undefined if the value is unsafe.
 */
function formatValue(
  name: string,
  value: string,
  dialect: Dialect,
  search: Search,
): string | undefined {
  if (!search.platform.paths.isAbsolute(value)) {
    const safePattern = name === 'tool' ? PLAIN_TOOL_NAME : PLAIN_VALUE;
    return safePattern.test(value) ? value : undefined;
  }
  const quotedPath = quotePath(value, dialect, search);
  if (quotedPath === undefined) return undefined;
  return name === 'program' ? (dialect.callOperator ?? '') + quotedPath : quotedPath;
}
