// Formats the short hint that which-ts prints in a terminal if a command is not found, or if the
// shell has cached an outdated path for the command.
//
// Example: `which: hint: ~/bin/tool is not executable`
import type { Explanation } from '../../extras/explain/explain';
import { STDERR } from '../../host/stdio';
import type { Palette } from './color';
import type { Output } from './reply';
import { measureWidth, wrap } from './wrap';

/**
 * Formats a one-sentence hint for stderr. The hint describes the first problem in `findings`,
 * because that problem is the most likely reason why the command does not work.
 */
export function formatHint({ findings }: Explanation, palette: Palette): Output | undefined {
  const [finding] = findings;
  if (!finding) return undefined;
  const { code, fix, message } = finding;
  // Hints normally omit the fix command. The exception is `stale-hash` (the shell has cached an
  // outdated path), where the hint shows how to clear the cache, such as with `hash -r`.
  const command = code === 'stale-hash' && fix?.kind === 'command' ? fix.text : '';
  const sentence = command ? `${message}; run: ${command}` : message;

  // Wrap the text before adding color. Otherwise, the invisible color codes would count toward the
  // width of a line.
  const wrapped = wrap(`which: hint: ${sentence}`, measureWidth(STDERR)).join('\n');
  const beforeCommand = wrapped.slice(0, wrapped.length - command.length);
  const coloredText = beforeCommand.replace('hint:', palette.notice);
  const coloredCommand = command ? palette.command(command) : '';
  return { stream: 'stderr', text: `${coloredText}${coloredCommand}\n` };
}
