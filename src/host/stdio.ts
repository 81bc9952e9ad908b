// Reads and writes the standard streams directly through their file descriptors. Using
// process.stdout or node:tty loads Node's stream modules, which makes a run about 10% slower.
import { fstatSync, readSync, statSync, writeSync } from 'node:fs';
import { encode } from '../core/bytes';
import { attempt, errorCode } from './files';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const INITIAL_BUFFER_BYTES = 2 ** 17;
const BUFFER_GROWTH_FACTOR = 4;
const MAX_RETRY_DELAY_MS = 32;

export function isTerminal(fd: number): boolean {
  // Rule out files, pipes and /dev/null first, because loading node:tty is slow.
  const status = attempt(() => fstatSync(fd));
  if (status && !status.isCharacterDevice()) return false;
  if (status && status.rdev === attempt(() => statSync('/dev/null').rdev)) return false;
  const tty: typeof import('node:tty') = require('node:tty');
  return tty.isatty(fd);
}

/** Returns the width of the terminal, or undefined if `fd` is not a terminal or has no size. */
export function terminalColumns(fd: number): number | undefined {
  if (!isTerminal(fd)) return undefined;
  // Node reports a terminal's width only through a tty stream. Creating the stream does not leave
  // the terminal in non-blocking mode, so other processes that share the terminal are unaffected.
  const tty: typeof import('node:tty') = require('node:tty');
  return attempt(() => new tty.WriteStream(fd).columns) || undefined;
}

/** Writes all of the text. Returns the error if writing fails, and undefined on success. */
export function write(fd: number, text: string): Error | undefined {
  // Write to a Windows console through Node's stream, which sends Unicode text. The console would
  // decode raw bytes with its own code page and garble non-ASCII characters.
  if (process.platform === 'win32' && isTerminal(fd)) {
    const stream = fd === STDOUT ? process.stdout : process.stderr;
    stream.write(text);
    return undefined;
  }
  const bytes = encode(text);
  try {
    let written = 0;
    while (written < bytes.length) {
      written += retryUntilReady(() => writeSync(fd, bytes, written));
    }
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** Reads all of the input. Returns undefined as soon as the input exceeds `maxBytes`. */
export function read(fd: number, maxBytes: number): Buffer | undefined {
  let buffer = Buffer.allocUnsafe(INITIAL_BUFFER_BYTES);
  let length = 0;
  while (length <= maxBytes) {
    if (length === buffer.length) {
      const newSize = Math.min(length * BUFFER_GROWTH_FACTOR, maxBytes + 1);
      buffer = Buffer.concat([buffer], newSize);
    }
    // A read error is treated as the end of the input, as in GNU which.
    const bytesRead = attempt(() =>
      retryUntilReady(() => readSync(fd, buffer, length, buffer.length - length, null)),
    );
    if (!bytesRead) return buffer.subarray(0, length);
    length += bytesRead;
  }
  return undefined;
}

/**
 * Retries a read or write for as long as it fails with EAGAIN, which means that a non-blocking pipe
 * is not ready. Node has no synchronous poll(), so this function sleeps between attempts.
 */
function retryUntilReady(transfer: () => number): number {
  for (let delayMs = 1; ; delayMs = Math.min(delayMs * 2, MAX_RETRY_DELAY_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(delayMs);
    }
  }
}

/**
 * Sleeps synchronously. Nothing ever wakes the `Atomics.wait` call, so it runs until its timeout.
 */
export function sleep(milliseconds: number): void {
  const cell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  Atomics.wait(cell, 0, 0, milliseconds);
}
