import { exit } from '../host/plain';
import { writeReply } from './output/deliver';
import { answerPlainCall } from './plain';

const reply = answerPlainCall();
if (reply) exit(writeReply(reply));
import('./general').then(({ answerAnyCall }) => answerAnyCall()).then(exit);
