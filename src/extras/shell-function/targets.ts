/** The values that --init accepts: a shell, or `launcher` for a standalone /bin/sh script. */
export const INIT_TARGETS = [
  'bash',
  'zsh',
  'ksh',
  'sh',
  'fish',
  'tcsh',
  'powershell',
  'launcher',
] as const;
export type InitTarget = (typeof INIT_TARGETS)[number];
