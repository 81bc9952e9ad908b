// The full CLI together with all the code for --explain and --check. The build turns this module
// into one file, because separate files would each compile their own copy of the shared modules.
export { explainAll } from '../extras/explain/explain';
export { findAskingShell } from './asking-shell';
export { runFullCli } from './full-cli';
export { formatExplanation } from './output/explanation';
export { formatHint } from './output/hint';
