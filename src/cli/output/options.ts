export const COLOR_MODES = ['auto', 'always', 'never'] as const;

/** The options that decide the form of the output. */
export interface OutputOptions {
  all?: boolean;
  glob?: boolean;
  readAlias?: boolean;
  silent?: boolean;
  explain?: boolean;
  check?: boolean;
  json?: boolean;
  color?: (typeof COLOR_MODES)[number];
}
