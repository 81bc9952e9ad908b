// Lists the directories in which installers usually put commands. A pattern may start with `~` or a
// variable, and `*` is a wildcard. The directories of version managers are in
// src/extras/version-managers.
import { SYSTEM_DIRECTORIES } from '../common/system-paths';
import { splitWords } from './split-words';

export const UNIX_PATTERNS = [
  ...SYSTEM_DIRECTORIES,
  ...splitWords(`
    /usr/local/sbin /usr/sbin /sbin /usr/games /usr/local/games /snap/bin /opt/local/bin
    /opt/homebrew/bin /opt/homebrew/sbin /home/linuxbrew/.linuxbrew/bin /home/linuxbrew/.linuxbrew/sbin
    /nix/var/nix/profiles/default/bin /run/current-system/sw/bin /var/lib/snapd/snap/bin
    /var/lib/flatpak/exports/bin /Library/TeX/texbin
  `),
];

/** These directories belong to tools that a user installs without root, such as Cargo or pipx. */
export const USER_PATTERNS = splitWords(`
  ~/.local/bin ~/bin $XDG_BIN_HOME $PIPX_BIN_DIR $UV_TOOL_BIN_DIR ~/.rye/shims ~/.cargo/bin
  $CARGO_HOME/bin ~/go/bin $GOPATH/bin $GOBIN /usr/local/go/bin ~/.bun/bin $BUN_INSTALL/bin ~/.deno/bin
  $DENO_INSTALL/bin ~/.npm-global/bin $PNPM_HOME $PNPM_HOME/bin ~/.local/share/pnpm ~/.yarn/bin
  ~/.local/share/pnpm/bin ~/Library/pnpm ~/Library/pnpm/bin ~/.config/yarn/global/node_modules/.bin
  $GEM_HOME/bin $JAVA_HOME/bin ~/.dotnet ~/.dotnet/tools ~/.config/composer/vendor/bin ~/.mix/escripts
  ~/.local/share/coursier/bin ~/.local/share/solana/install/active_release/bin ~/.nix-profile/bin
  $ANDROID_HOME/platform-tools ~/Android/Sdk/platform-tools ~/Library/Android/sdk/platform-tools
  ~/.local/share/flatpak/exports/bin ~/.local/share/JetBrains/Toolbox/scripts
  $PIXI_HOME/bin ~/.pixi/bin
`);

/** These wildcard patterns can match unrelated directories too, so they are searched last. */
export const BROAD_PATTERNS = splitWords(`
  ~/.gem/ruby/*/bin ~/.local/share/gem/ruby/*/bin ~/Library/Python/*/bin ~/.rubies/*/bin /opt/rubies/*/bin
  /opt/*/bin /usr/local/*/bin /opt/homebrew/opt/*/bin /usr/local/opt/*/bin /usr/lib/postgresql/*/bin
  /usr/pgsql-*/bin /usr/lib/jvm/*/bin /usr/lib/llvm-*/bin /usr/lib/go-*/bin /usr/local/texlive/*/bin/*
  /Library/Frameworks/Python.framework/Versions/*/bin /Applications/*/Contents/Resources/app/bin
  /Applications/*/Contents/Resources/bin /Applications/Postgres.app/Contents/Versions/*/bin
`);

export const WINDOWS_PATTERNS = splitWords(`
  $SystemRoot/System32 $SystemRoot/System32/WindowsPowerShell/v1.0 $SystemRoot/System32/OpenSSH
  $APPDATA/npm $LOCALAPPDATA/pnpm $LOCALAPPDATA/pnpm/bin
  $LOCALAPPDATA/Yarn/bin $ProgramFiles/nodejs
  $ProgramFiles/Git/cmd $ProgramFiles/dotnet $ProgramFiles/*/bin $ProgramFiles/PowerShell/*
  $LOCALAPPDATA/Programs/Python/* $LOCALAPPDATA/Programs/Python/*/Scripts $APPDATA/Python/*/Scripts
  $LOCALAPPDATA/Programs/*/bin $LOCALAPPDATA/Microsoft/WinGet/Links $LOCALAPPDATA/Microsoft/WindowsApps
  $ProgramData/chocolatey/bin
`);

/**
 * Scoop and WinGet unpack their packages here, and put a shim or a link on PATH. The shim stands
 * for the package's own file, so these directories are searched only for a command that is missing.
 */
export const PACKAGE_PATTERNS = splitWords(`
  $SCOOP/apps/*/current ~/scoop/apps/*/current $ProgramData/scoop/apps/*/current
  $LOCALAPPDATA/Microsoft/WinGet/Packages/* $LOCALAPPDATA/Microsoft/WinGet/Packages/*/*
  $ProgramFiles/WinGet/Packages/* $ProgramFiles/WinGet/Packages/*/*
`).flatMap((pattern) => [pattern, `${pattern}/bin`]);

/**
 * Directories to search on Windows, relative to each PATH entry. The Python and Git installers add
 * one directory to PATH, but leave out nearby directories such as `Scripts`, which holds `pip`.
 */
export const WINDOWS_NEIGHBOURS = ['Scripts', '../bin', '../usr/bin', '../mingw64/bin'];
