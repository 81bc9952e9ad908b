// Runs programs in a real terminal, which tmux provides.
import { onTestFinished, vi } from 'vitest';
import { run } from './run';
import { temporaryEnv } from './temporary';
import { locate } from './tools';
import { scratch, tree } from './tree';

/** Starts a program in a real terminal, which closes when the test ends. */
export function terminal(argv, { env = {}, cwd = tree() } = {}) {
  const socket = `${tree()}/socket`;
  const tmux = (...args) =>
    run(locate('tmux'), ['-u', '-S', socket, '-f', '/dev/null', ...args]).stdout;
  const settings = {
    TERM: 'xterm',
    LANG: 'C.UTF-8',
    HOME: cwd,
    PATH: '/usr/bin:/bin',
    ...temporaryEnv(scratch),
    ...env,
  };
  const assignments = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
  const start = ['/usr/bin/env', '-i', ...assignments, ...argv];
  tmux('new-session', '-d', '-x', '400', '-y', '100', '-c', cwd, ...start);
  onTestFinished(() => void tmux('kill-server'));

  const screen = (...flags) => tmux('capture-pane', '-p', ...flags).trimEnd();
  return {
    screen,
    type: (text) => tmux('send-keys', '-l', '--', text),
    press: (...keys) => tmux('send-keys', ...keys),
    /** Waits until the screen holds the text or pattern, and returns the screen. */
    shows: (wanted) =>
      vi.waitFor(
        () => {
          const text = screen();
          if (wanted.test?.(text) ?? text.includes(wanted)) return text;
          throw new Error(`The terminal never showed ${wanted}:\n${text}`);
        },
        { timeout: 120_000, interval: 25 },
      ),
  };
}

/** Runs sh code in a terminal and returns the screen, with its colours as escape codes. */
export async function onTerminal(code, options = {}) {
  const session = terminal(['/bin/sh', '-c', `${code}\necho END; read -r _`], options);
  await session.shows(/END$/);
  return session.screen('-e').replace(/END$/, '');
}
