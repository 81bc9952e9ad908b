// Callbacks, because fs/promises builds a stack trace for every file that is not there.
import { access, stat } from 'node:fs';
import type { AsyncFiles } from '../resolver/system';
import { errorCode } from './files';

export const asyncFiles: AsyncFiles = {
  stat: (path) =>
    new Promise((resolve) =>
      stat(path, (error, status) => resolve(error ? errorCode(error) : status)),
    ),
  canAccess: (path, mode) =>
    new Promise((resolve) => {
      // Node throws at a NUL, and a probe that nobody awaits must not reject.
      if (path.includes('\0')) resolve(false);
      else access(path, mode, (error) => resolve(!error));
    }),
};
