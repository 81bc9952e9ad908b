// Checks that arm64 code for macOS has a code signature, because Apple silicon refuses to run
// unsigned code. Any signature counts, even an ad hoc one (made without a certificate). We do not
// verify the signature, because that would mean hashing the whole file.
import type { System } from '../../../../core/resolver/system';
import { createFatal, createLikelyCause, type Finding } from '../../common/finding';
import type { Image } from './mach-o';

/**
 * Checks whether macOS would refuse to run Mach-O code because the code is not signed. Only arm64
 * code must be signed. Intel code runs unsigned, even under Rosetta.
 */
export function isMissingSignature(image: Image, cpu: string): boolean {
  return cpu === 'arm64' && !image.isSigned;
}

/**
 * Creates the finding for an unsigned program. The finding does not suggest signing the program,
 * because the program may be damaged or may have been tampered with.
 */
export function reportUnsignedProgram(path: string, { env }: System): Finding {
  // Unsigned code might run on GitHub-hosted runners, which turn off System Integrity Protection.
  // On those runners, we say only that the program will probably fail.
  const isGitHubRunner = env('RUNNER_ENVIRONMENT') === 'github-hosted';
  const createFinding = isGitHubRunner ? createLikelyCause : createFatal;
  const message = 'it is not signed, and Apple silicon kills a program that has no code signature';
  return createFinding('missing-signature', path, message);
}
