export const INIT_TARGETS = ['bash', 'zsh', 'ksh', 'sh', 'fish', 'tcsh', 'launcher'] as const;
export type InitTarget = (typeof INIT_TARGETS)[number];
