// A shell reads different startup files depending on its mode, which is how it was started (as a
// login shell, interactively, and so on). This file defines one bit for each mode.
// Three other files use the bits to work out in which modes a line of a startup file runs:
//
// 1. shells.ts lists the modes in which a shell reads each file, such as `~/.zprofile`.
// 2. src/extras/explain/entries/startup-conditions.ts finds the modes that get past tests such as
//    `[ -z "$PS1" ] && return`.
// 3. src/extras/explain/entries/startup-files.ts intersects the two results, and follows `source`
//    commands into other files.

/** A bit mask of the ways to start a shell, such as `LOGIN | INTERACTIVE`. */
export type ShellModes = number;

/** An interactive shell that is not a login shell, as in a new terminal window on Linux. */
export const INTERACTIVE_NON_LOGIN = 1;
/** An interactive login shell, as after `ssh host`. */
const INTERACTIVE_LOGIN = 2;
/** A non-interactive login shell. Some CI systems and desktops start one with `bash -lc`. */
const BATCH_LOGIN = 4;
/** The shell that sshd starts for `ssh host command`. bash reads ~/.bashrc in this mode. */
export const SSH_COMMAND = 8;
/** A shell that only runs a script or a `-c` command. */
const SCRIPT = 16;

export const NO_MODES = 0;
export const INTERACTIVE = INTERACTIVE_NON_LOGIN | INTERACTIVE_LOGIN;
export const LOGIN = INTERACTIVE_LOGIN | BATCH_LOGIN;
export const ALL_MODES = INTERACTIVE | LOGIN | SSH_COMMAND | SCRIPT;

/**
 * Phrases that tell the user which kinds of shell run a line of a startup file.
 * The first entry that fits is used, so the more specific entries come first.
 */
const DESCRIPTIONS: { modes: ShellModes; text: string }[] = [
  { modes: INTERACTIVE_LOGIN, text: 'only interactive login shells reach that line' },
  { modes: INTERACTIVE, text: 'only interactive shells reach that line' },
  { modes: LOGIN, text: 'only login shells reach that line' },
  {
    modes: INTERACTIVE_NON_LOGIN | SSH_COMMAND,
    text: 'interactive non-login shells read that file',
  },
  { modes: INTERACTIVE | SSH_COMMAND, text: 'interactive shells read that file' },
  { modes: ALL_MODES & ~SCRIPT, text: 'interactive and login shells read that file' },
];

/** Describes which kinds of shell run a line, such as "only login shells reach that line". */
export function describeModes(modes: ShellModes, shell: string): string {
  const description = DESCRIPTIONS.find((candidate) => includesModes(candidate.modes, modes));
  return description?.text ?? `every new ${shell} reads that file`;
}

/** Checks whether every bit of `subset` is also set in `modes`. */
export function includesModes(modes: ShellModes, subset: ShellModes): boolean {
  return (subset & ~modes) === NO_MODES;
}
