// Reads the file header and the program headers of an ELF file, the binary format of Linux and BSD.
// Structures, fields and constants are named as in <elf.h>.

import type { Files } from '../../../../core/resolver/system';
import { readHead } from '../../../file-queries/file-queries';
import { type BinaryTarget, UNKNOWN_CPU } from './architecture';
import { createFieldReader, type FieldReader } from './field-reader';

export interface Elf {
  target: BinaryTarget;
  /**
   * Identifies the CPU and the word size. A program can only load libraries with the same `abi`.
   */
  abi: string;
  /** True for a program or a shared library. False for an object file or a core dump. */
  isRunnable: boolean;
  /** True if the file is shorter than its headers say, as after an interrupted download. */
  isTruncated: boolean;
  /**
   * If true, the file lacks part of its headers or a whole memory page, so it cannot start. A file
   * that lacks only part of its last page may still start, because the kernel fills in zeros.
   */
  isTruncationFatal: boolean;
  /**
   * The path of the dynamic loader, such as `/lib/ld-linux.so.2`. A static program has no loader.
   */
  loader: string | undefined;
  segments: Segment[];
  file: ElfFile;
}

/** Reads the fields of an ELF file in that file's byte order and word size. */
export interface ElfFile extends FieldReader {
  layout: typeof ELF32;
  /** Reads a field that has 32 bits in a 32-bit file and 64 bits in a 64-bit file. */
  uint32or64(offset: number): number;
}

/** The fields of a program header, which describes one segment of the file. */
export interface Segment {
  p_type: number;
  /** The offset of the segment in the file. */
  p_offset: number;
  /** The address of the segment in memory. */
  p_vaddr: number;
  /** The size of the segment in the file. */
  p_filesz: number;
}

/** The byte offsets of the fields in Elf32_Ehdr, Elf32_Phdr and Elf32_Dyn. */
const ELF32 = {
  bits: 32,
  Ehdr: { e_type: 16, e_machine: 18, e_phoff: 28, e_phentsize: 42, e_phnum: 44, sizeof: 52 },
  Phdr: { p_type: 0, p_offset: 4, p_vaddr: 8, p_filesz: 16 },
  Dyn: { d_tag: 0, d_un: 4, sizeof: 8 },
};
/** The byte offsets of the fields in Elf64_Ehdr, Elf64_Phdr and Elf64_Dyn. */
const ELF64 = {
  bits: 64,
  Ehdr: { e_type: 16, e_machine: 18, e_phoff: 32, e_phentsize: 54, e_phnum: 56, sizeof: 64 },
  Phdr: { p_type: 0, p_offset: 8, p_vaddr: 16, p_filesz: 32 },
  Dyn: { d_tag: 0, d_un: 8, sizeof: 16 },
};

const ELFMAG = '\x7fELF';
/** The offset of the byte that says whether the file is 32-bit or 64-bit. */
const EI_CLASS = 4;
const ELFCLASS32 = 1;
/** The offset of the byte that gives the file's byte order. */
const EI_DATA = 5;
const ELFDATA2MSB = 2;

const ET_EXEC = 2;
const ET_DYN = 3;

export const PT_LOAD = 1;
export const PT_DYNAMIC = 2;
const PT_INTERP = 3;

const EM_NONE = 0;
/** Maps each value of e_machine to the name that `process.arch` has for that CPU. */
const CPU_NAMES = new Map([
  [3, 'ia32'], // EM_386
  [8, 'mips'], // EM_MIPS
  [20, 'ppc'], // EM_PPC
  [21, 'ppc64'], // EM_PPC64
  [22, 's390x'], // EM_S390
  [40, 'arm'], // EM_ARM
  [62, 'x64'], // EM_X86_64
  [183, 'arm64'], // EM_AARCH64
  [243, 'riscv64'], // EM_RISCV
  [258, 'loong64'], // EM_LOONGARCH
]);

const PAGE_BYTES = 4096;
const MAX_SEGMENTS = 256;

/** Reads the headers of an ELF file. Returns undefined if the file is not an ELF file. */
export function readElf(path: string, files: Files, head = readHead(path, files)): Elf | undefined {
  if (head.toString('latin1', 0, ELFMAG.length) !== ELFMAG) return undefined;
  const status = files.stat(path);
  if (typeof status === 'string') return undefined;

  const file = createElfFile(path, head, files);
  const { Ehdr, bits } = file.layout;
  const type = file.uint16(Ehdr.e_type);
  const machine = file.uint16(Ehdr.e_machine);
  const { segments, headersEnd } = readProgramHeaders(file);
  const interpreter = segments.find(({ p_type, p_filesz }) => p_type === PT_INTERP && p_filesz > 0);

  const segmentsEnd = findEndOfLoadedSegments(segments);
  const lastPageEnd = Math.ceil(status.size / PAGE_BYTES) * PAGE_BYTES;
  const cpus = machine === EM_NONE ? [] : [CPU_NAMES.get(machine) ?? UNKNOWN_CPU];
  return {
    target: { format: 'ELF', cpus },
    abi: `${machine} ${bits}`,
    isRunnable: type === ET_EXEC || type === ET_DYN,
    isTruncated: headersEnd > status.size || segmentsEnd > status.size,
    isTruncationFatal: headersEnd > status.size || segmentsEnd > lastPageEnd,
    loader: interpreter ? file.string(interpreter.p_offset) : undefined,
    segments,
    file,
  };
}

function createElfFile(path: string, head: Buffer, files: Files): ElfFile {
  const byteOrder = head[EI_DATA] === ELFDATA2MSB ? 'big-endian' : 'little-endian';
  const reader = createFieldReader(path, head, files, byteOrder);
  return head[EI_CLASS] === ELFCLASS32
    ? { ...reader, layout: ELF32, uint32or64: reader.uint32 }
    : { ...reader, layout: ELF64, uint32or64: reader.uint64 };
}

/**
 * Reads the program headers of an ELF file, each of which describes one segment. `headersEnd` is
 * the minimum size that the file must have to hold the ELF header and all program headers.
 */
function readProgramHeaders(file: ElfFile): { segments: Segment[]; headersEnd: number } {
  const { Ehdr, Phdr } = file.layout;
  const tableStart = file.uint32or64(Ehdr.e_phoff);
  const entrySize = file.uint16(Ehdr.e_phentsize);
  const count = Math.min(file.uint16(Ehdr.e_phnum), MAX_SEGMENTS);

  const segments: Segment[] = [];
  for (let index = 0; index < count; index++) {
    const header = tableStart + index * entrySize;
    segments.push({
      p_type: file.uint32(header + Phdr.p_type),
      p_offset: file.uint32or64(header + Phdr.p_offset),
      p_vaddr: file.uint32or64(header + Phdr.p_vaddr),
      p_filesz: file.uint32or64(header + Phdr.p_filesz),
    });
  }
  return { segments, headersEnd: Math.max(Ehdr.sizeof, tableStart + count * entrySize) };
}

/** Returns the size that the file must have to hold every segment that is loaded into memory. */
function findEndOfLoadedSegments(segments: Segment[]): number {
  const loaded = segments.filter(({ p_type, p_filesz }) => p_type === PT_LOAD && p_filesz > 0);
  return Math.max(0, ...loaded.map(({ p_offset, p_filesz }) => p_offset + p_filesz));
}
