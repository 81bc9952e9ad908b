import { file } from './tree';

/** As much of nvm.sh as a fix relies on: like the real one in dash, it needs NVM_DIR. */
export const nvmScript = file('nvm() { PATH="$NVM_DIR/versions/node/v$2/bin:$PATH"; }\n');
