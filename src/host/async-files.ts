// Provides the non-blocking file checks for the library's asynchronous `which()`. They use the
// callback API, because fs/promises builds a costly stack trace for every missing file.
import { access, stat } from 'node:fs';
import type { AsyncFiles } from '../core/resolver/system';
import { errorCode } from './files';

export const asyncFiles: AsyncFiles = {
  stat(path) {
    return new Promise((resolve) => {
      stat(path, (error, status) => resolve(error ? errorCode(error) : status));
    });
  },
  canAccess(path, mode) {
    return new Promise((resolve) => {
      // `access` throws if the path contains a NUL byte. Resolve to false instead, because some
      // callers never await this promise and a rejection would go unhandled.
      if (path.includes('\0')) resolve(false);
      else access(path, mode, (error) => resolve(!error));
    });
  },
};
