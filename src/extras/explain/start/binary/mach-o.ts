// Reads the headers and load commands of a Mach-O file, the binary format of macOS.
// Structures, fields and constants are named as in Apple's <mach-o/loader.h> and <mach-o/fat.h>.

import type { Search } from '../../../../core/resolver/search';
import type { Files } from '../../../../core/resolver/system';
import { fileSize, readHead } from '../../../file-queries/file-queries';
import { listRunnableCpus, UNKNOWN_CPU } from './architecture';
import { createFieldReader, type FieldReader } from './field-reader';
import type { LinkInfo } from './loader-rules';

/**
 * The linking information of a Mach-O program or library, as read from its load commands. A file
 * with code for several CPUs has one Image for each CPU.
 */
export interface Image extends LinkInfo {
  /** The directories that the loader substitutes for `@rpath` in the name of a library. */
  rpaths: string[];
  /** The major version of the macOS SDK that the file was linked with. */
  sdkVersion?: number;
  isSigned?: boolean;
  /** True if the file itself sets a variable of the loader, such as DYLD_LIBRARY_PATH. */
  setsDyldVariables?: boolean;
}

/**
 * Maps the name of each CPU to the file offset of its slice, which is the code for that CPU.
 * A universal binary has several slices. Any other Mach-O file is a single slice at offset 0.
 */
export type Slices = Map<string, number>;

interface LoadCommand {
  cmd: number;
  /** The file offset at which this Mach-O load command starts. */
  start: number;
  /** The library name or search directory (rpath) in this load command. Empty if it has neither. */
  path: string;
}

// Each of these tables gives the byte offsets of the fields in the C structure of the same name.
const FAT_HEADER = { magic: 0, nfat_arch: 4, sizeof: 8 };
const FAT_ARCH = { cputype: 0, offset: 8, sizeof: 20 };
const FAT_ARCH_64 = { cputype: 0, offset: 8, sizeof: 32 };
const MACH_HEADER = { magic: 0, cputype: 4 };
const MACH_HEADER_64 = { magic: 0, ncmds: 16, sizeofcmds: 20, sizeof: 32 };
const LOAD_COMMAND = { cmd: 0, cmdsize: 4, sizeof: 8 };
const DYLIB_COMMAND = { name: 8 };
const DYLIB_USE_COMMAND = { marker: 12, flags: 24 };
const RPATH_COMMAND = { path: 8 };
const BUILD_VERSION_COMMAND = { platform: 8, sdk: 16 };
const VERSION_MIN_COMMAND = { sdk: 12 };

const MH_MAGIC = 0xfeedface;
const MH_MAGIC_64 = 0xfeedfacf;
const FAT_MAGIC = 0xcafebabe;
const FAT_MAGIC_64 = 0xcafebabf;

const LC_LOAD_DYLIB = 0xc;
const LC_ID_DYLIB = 0xd;
const LC_CODE_SIGNATURE = 0x1d;
const LC_VERSION_MIN_MACOSX = 0x24;
const LC_DYLD_ENVIRONMENT = 0x27;
const LC_BUILD_VERSION = 0x32;
const LC_RPATH = 0x8000001c;
const LC_REEXPORT_DYLIB = 0x8000001f;
const LC_LOAD_UPWARD_DYLIB = 0x80000023;

const DYLIB_USE_MARKER = 0x1a741800;
const DYLIB_USE_WEAK_LINK = 0x1;
const PLATFORM_MACOS = 1;

/**
 * Some Mach-O load commands contain a path. This maps each such command type to the byte offset of
 * the field that points to the path.
 */
const PATH_FIELDS = new Map([
  [LC_LOAD_DYLIB, DYLIB_COMMAND.name],
  [LC_REEXPORT_DYLIB, DYLIB_COMMAND.name],
  [LC_LOAD_UPWARD_DYLIB, DYLIB_COMMAND.name],
  [LC_ID_DYLIB, DYLIB_COMMAND.name],
  [LC_RPATH, RPATH_COMMAND.path],
]);

/** Maps each value of cputype to the name that `process.arch` has for that CPU. */
const CPU_NAMES = new Map([
  [0x00000007, 'ia32'], // CPU_TYPE_X86
  [0x01000007, 'x64'], // CPU_TYPE_X86_64
  [0x0100000c, 'arm64'], // CPU_TYPE_ARM64
  [0x00000012, 'ppc'], // CPU_TYPE_POWERPC
  [0x01000012, 'ppc64'], // CPU_TYPE_POWERPC64
]);

const MAX_SLICES = 31;
const MAX_LOAD_COMMANDS = 4096;

/**
 * A Mach-O file can hold code for several CPUs. Returns the file offset of the code for each CPU,
 * or undefined if the file is not a Mach-O file.
 */
export function readSlices(path: string, head: Buffer, files: Files): Slices | undefined {
  if (head.length < FAT_HEADER.sizeof) return undefined;
  if (isMachMagic(head.readUInt32LE(MACH_HEADER.magic))) {
    return new Map([[getCpuName(head.readUInt32LE(MACH_HEADER.cputype)), 0]]);
  }
  if (isMachMagic(head.readUInt32BE(MACH_HEADER.magic))) {
    return new Map([[getCpuName(head.readUInt32BE(MACH_HEADER.cputype)), 0]]);
  }
  return readUniversalSlices(path, head, files);
}

function readUniversalSlices(path: string, head: Buffer, files: Files): Slices | undefined {
  const magic = head.readUInt32BE(FAT_HEADER.magic);
  if (magic !== FAT_MAGIC && magic !== FAT_MAGIC_64) return undefined;
  // Java class files share the magic number 0xcafebabe with universal binaries. A class file has
  // its version where a binary has its number of CPUs, so a large number means a class file.
  const count = head.readUInt32BE(FAT_HEADER.nfat_arch);
  if (count > MAX_SLICES) return undefined;

  const file = createFieldReader(path, head, files, 'big-endian');
  const layout = magic === FAT_MAGIC_64 ? FAT_ARCH_64 : FAT_ARCH;
  const readOffset = magic === FAT_MAGIC_64 ? file.uint64 : file.uint32;
  const slices: Slices = new Map();
  for (let index = 0; index < count; index++) {
    const entry = FAT_HEADER.sizeof + index * layout.sizeof;
    if (entry + layout.sizeof > head.length) break;
    slices.set(getCpuName(file.uint32(entry + layout.cputype)), readOffset(entry + layout.offset));
  }
  return slices;
}

function isMachMagic(magic: number): boolean {
  return magic === MH_MAGIC || magic === MH_MAGIC_64;
}

function getCpuName(cputype: number): string {
  return CPU_NAMES.get(cputype) ?? UNKNOWN_CPU;
}

/** Lists the libraries that a Mach-O program needs on this machine. Returns [] for other files. */
export function listLinkedLibraries(path: string, head: Buffer, search: Search): string[] {
  // The readers for Apple's developer tool stubs and Java stubs both ask about the same file.
  return search.cached(`linked libraries ${path}`, () => readLinkedLibraries(path, head, search));
}

function readLinkedLibraries(path: string, head: Buffer, search: Search): string[] {
  const slices = readSlices(path, head, search.system.files);
  if (!slices) return [];
  for (const cpu of listRunnableCpus(search.system)) {
    const sliceStart = slices.get(cpu);
    if (sliceStart !== undefined) return readImage(path, sliceStart, search)?.needed ?? [];
  }
  return [];
}

/**
 * Reads the linking information of the Mach-O code that starts at the file offset `sliceStart`.
 * Returns undefined if the headers are malformed or the code is not 64-bit.
 */
export function readImage(path: string, sliceStart: number, search: Search): Image | undefined {
  const { files } = search.system;
  const file = createFieldReader(path, readHead(path, files), files, 'little-endian');
  if (file.uint32(sliceStart + MACH_HEADER_64.magic) !== MH_MAGIC_64) return undefined;
  const commands = readLoadCommands(file, sliceStart, fileSize(path, search) ?? 0);
  if (!commands) return undefined;

  const image: Image = { needed: [], rpaths: [] };
  for (const command of commands) addToImage(image, command, file);
  return image;
}

/** Lists the load commands that follow the Mach-O header. Returns undefined if any is malformed. */
function readLoadCommands(
  file: FieldReader,
  header: number,
  fileEnd: number,
): LoadCommand[] | undefined {
  const count = file.uint32(header + MACH_HEADER_64.ncmds);
  const commandsStart = header + MACH_HEADER_64.sizeof;
  const commandsEnd = commandsStart + file.uint32(header + MACH_HEADER_64.sizeofcmds);
  if (count > MAX_LOAD_COMMANDS || commandsEnd > fileEnd) return undefined;

  const commands: LoadCommand[] = [];
  let start = commandsStart;
  for (let index = 0; index < count; index++) {
    const cmd = file.uint32(start + LOAD_COMMAND.cmd);
    const cmdsize = file.uint32(start + LOAD_COMMAND.cmdsize);
    if (cmdsize < LOAD_COMMAND.sizeof) return undefined;

    let path = '';
    const pathField = PATH_FIELDS.get(cmd);
    if (pathField !== undefined) {
      const pathOffset = file.uint32(start + pathField);
      path = file.string(start + pathOffset);
      const endsInsideCommand = pathOffset + path.length < cmdsize;
      if (path === '' || !endsInsideCommand) return undefined;
    }
    commands.push({ cmd, start, path });
    start += cmdsize;
  }
  return start === commandsEnd ? commands : undefined;
}

function addToImage(image: Image, { cmd, start, path }: LoadCommand, file: FieldReader): void {
  switch (cmd) {
    case LC_LOAD_DYLIB:
    case LC_REEXPORT_DYLIB:
    case LC_LOAD_UPWARD_DYLIB:
      if (!isWeakLink(file, start)) image.needed.push(path);
      break;
    case LC_ID_DYLIB:
      image.ownName = path;
      break;
    case LC_RPATH:
      image.rpaths.push(path);
      break;
    case LC_DYLD_ENVIRONMENT:
      image.setsDyldVariables = true;
      break;
    case LC_CODE_SIGNATURE:
      image.isSigned = true;
      break;
    case LC_BUILD_VERSION:
      if (file.uint32(start + BUILD_VERSION_COMMAND.platform) === PLATFORM_MACOS) {
        image.sdkVersion = toMajorVersion(file.uint32(start + BUILD_VERSION_COMMAND.sdk));
      }
      break;
    case LC_VERSION_MIN_MACOSX:
      image.sdkVersion = toMajorVersion(file.uint32(start + VERSION_MIN_COMMAND.sdk));
      break;
  }
}

/**
 * Checks whether a load command has the flag for a weak (optional) library. Only the newer
 * `dylib_use_command` structure has this flag. Older files use a separate command for weak
 * libraries, LC_LOAD_WEAK_DYLIB, which we ignore.
 */
function isWeakLink(file: FieldReader, commandStart: number): boolean {
  if (file.uint32(commandStart + DYLIB_USE_COMMAND.marker) !== DYLIB_USE_MARKER) return false;
  return (file.uint32(commandStart + DYLIB_USE_COMMAND.flags) & DYLIB_USE_WEAK_LINK) !== 0;
}

/**
 * Returns the major part of a Mach-O version number, such as 14 for 14.2.1. The version is packed
 * into 32 bits, and the upper 16 bits are the major part.
 */
function toMajorVersion(packed: number): number {
  return packed >>> 16;
}
