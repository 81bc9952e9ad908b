// Turns the commented shell scripts in scripts/ into the code that --init prints.

/**
 * Matches a placeholder: `@NAME@`, `'@NAME@'` or `# @NAME@`. The quotes and the `#` only keep the
 * template valid as shell code, so they are removed when the placeholder is filled in.
 */
const PLACEHOLDER = /(?:# )?('?)@([A-Z_]+)@\1/g;

/** Matches a comment line, unless it is a placeholder (`# @NAME@`) or a ShellCheck directive. */
const PROSE_COMMENT = /^ *#(?! @[A-Z_]+@$| shellcheck disable=).*\n/gm;
const SHELLCHECK_DIRECTIVE = /^ *# shellcheck disable=.*\n/gm;

/**
 * Strips the comment lines from a script, then replaces each placeholder with its entry in
 * `values`. Comments are stripped because they would slow down every shell startup. The values are
 * inserted unchanged, even if they contain text that looks like a comment or a placeholder.
 */
export function renderTemplate(template: string, values: Record<string, string> = {}): string {
  const code = template.replace(PROSE_COMMENT, '').trimStart();
  return code.replace(PLACEHOLDER, (placeholder, _quote, name) => values[name] ?? placeholder);
}

export function removeShellcheckDirectives(template: string): string {
  return template.replace(SHELLCHECK_DIRECTIVE, '');
}
