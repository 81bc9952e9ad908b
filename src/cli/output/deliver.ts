import { describeError, errorCode } from '../../host/files';
import { isTerminal, STDERR, STDOUT, write } from '../../host/stdio';
import { errorLine, FAILURE, type Output, type Reply } from './reply';

const BATCH_LENGTH = 2 ** 16;
/** The reader has left. Windows says EOF. */
const CLOSED_PIPE = ['EPIPE', 'EOF', 'ECONNRESET'];

/** Writes a reply, and gives the exit status. */
export function writeReply({ output, status }: Reply): number {
  for (const { stream, text } of batches(inGnuOrder(output))) {
    const error = write(stream === 'stdout' ? STDOUT : STDERR, text);
    if (!error || stream === 'stderr') continue;
    if (CLOSED_PIPE.includes(errorCode(error))) break;
    return fail(`write error: ${describeError(error)}`);
  }
  return status;
}

/** Off a terminal C's stdout is buffered, so with `2>&1` GNU's messages come first. */
function inGnuOrder(output: Output[]): Output[] {
  const messages = output.filter(({ stream }) => stream === 'stderr');
  if (messages.length === 0 || isTerminal(STDOUT)) return output;
  return [...messages, ...output.filter(({ stream }) => stream === 'stdout')];
}

function* batches(output: Output[]): Generator<Output> {
  let text = '';
  for (const [index, piece] of output.entries()) {
    text += piece.text;
    if (output[index + 1]?.stream === piece.stream && text.length < BATCH_LENGTH) continue;
    yield { stream: piece.stream, text };
    text = '';
  }
}

export function fail(reason: string): number {
  write(STDERR, errorLine(reason).text);
  return FAILURE;
}
