// Creates trees of real files in the scratch directory of the test run.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { encode } from '../../src/core/bytes';

export const scratch = inject('scratch');

/** Returns a function that writes a file, for use as a value in `tree({ name: file() })`. */
export const file =
  (content = '', mode = 0o644) =>
  (path) => {
    writeFileSync(path, content);
    chmodSync(path, mode);
  };
export const script = (content) => file(content, 0o755);
export const command = script('#!/bin/sh\n');
export const link = (target) => (path) => symlinkSync(encode(target), path);
export const fifo = (path) => execFileSync('mkfifo', ['-m', '755', String(path)]);
export const directory =
  (mode = 0o755) =>
  (path) => {
    mkdirSync(path, { recursive: true });
    chmodSync(path, mode);
    // Restore the mode after the test. Otherwise, only root could remove the directory.
    if ((mode & 0o700) !== 0o700) onTestFinished(() => chmodSync(path, 0o755));
  };

/** Creates real files in a new directory, in the order given, and returns the directory. */
export function tree(entries = {}) {
  const root = mkdtempSync(`${scratch}/t`);
  chmodSync(root, 0o755);
  return plant(root, entries);
}

export function plant(root, entries) {
  for (const [name, make] of Object.entries(entries)) {
    mkdirSync(encode(dirname(`${root}/${name}`)), { recursive: true });
    make(encode(`${root}/${name}`));
  }
  return root;
}
