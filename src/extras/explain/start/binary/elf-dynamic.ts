// Reads the dynamic section of an ELF file, which lists the libraries and symbol versions that the
// file needs. Structures, fields and constants are named as in <elf.h>.
import { type Elf, type ElfFile, PT_DYNAMIC, PT_LOAD, type Segment } from './elf';
import type { LinkInfo } from './loader-rules';

export interface DynamicSection extends LinkInfo {
  /** The colon-separated directories of DT_RPATH, in which the loader looks for libraries. */
  rpath: string | undefined;
  /** The colon-separated directories of DT_RUNPATH, which is the newer form of DT_RPATH. */
  runpath: string | undefined;
  /** True if the file tells the loader not to search the system's library directories. */
  skipsDefaultDirectories: boolean;
  requiredVersions: RequiredVersion[];
  /** Returns the symbol versions that the file defines. The first call reads them from the file. */
  listDefinedVersions(): Set<string>;
}

/** A symbol version that a library must define, such as `GLIBC_2.34` in `libc.so.6`. */
interface RequiredVersion {
  libraryName: string;
  version: string;
}

/** Returns the string that starts at an index of the file's string table. */
type StringTable = (index: number) => string;

const DT_NULL = 0;
/** The tags (d_tag) that we read from the ELF dynamic section. `DT.NEEDED` is DT_NEEDED, etc. */
const DT = {
  NEEDED: 1,
  STRTAB: 5,
  SONAME: 14,
  RPATH: 15,
  RUNPATH: 29,
  FLAGS_1: 0x6ffffffb,
  VERDEF: 0x6ffffffc,
  VERNEED: 0x6ffffffe,
};
const USED_TAGS = Object.values(DT);
const DF_1_NODEFLIB = 0x800;
const VER_FLG_WEAK = 0x2;

// These tables give the byte offsets of the fields in Elf64_Verneed, Elf64_Vernaux, Elf64_Verdef
// and Elf64_Verdaux. The 32-bit structures have the same offsets.
const VERNEED = { vn_file: 4, vn_aux: 8, vn_next: 12 };
const VERNAUX = { vna_flags: 4, vna_name: 8, vna_next: 12 };
const VERDEF = { vd_aux: 12, vd_next: 16 };
const VERDAUX = { vda_name: 0 };

const MAX_DYNAMIC_ENTRIES = 1024;
const MAX_DEFINED_VERSIONS = 1024;
const MAX_REQUIRED_VERSIONS = 128;

export function readDynamicSection({ file, segments }: Elf): DynamicSection {
  const valuesByTag = readEntries(file, segments);
  const getValues = (tag: number): number[] => valuesByTag.get(tag) ?? [];

  /**
   * Returns the file offset of an ELF table, such as the string table. `tag` names the entry of the
   * dynamic section that holds the table's address, such as DT_STRTAB.
   */
  function findTable(tag: number): number | undefined {
    const [address] = getValues(tag);
    return address === undefined ? undefined : toFileOffset(address, segments);
  }

  const stringsStart = findTable(DT.STRTAB);
  const readString: StringTable = (index) =>
    stringsStart === undefined ? '' : file.string(stringsStart + index);
  const readStrings = (tag: number): string[] => getValues(tag).map(readString);

  const [flags = 0] = getValues(DT.FLAGS_1);
  let definedVersions: Set<string> | undefined;
  return {
    needed: readStrings(DT.NEEDED).filter((name) => name !== ''),
    ownName: readStrings(DT.SONAME)[0],
    rpath: readStrings(DT.RPATH)[0],
    runpath: readStrings(DT.RUNPATH)[0],
    skipsDefaultDirectories: (flags & DF_1_NODEFLIB) !== 0,
    requiredVersions: readRequiredVersions(file, findTable(DT.VERNEED), readString),
    listDefinedVersions() {
      definedVersions ??= readDefinedVersions(file, findTable(DT.VERDEF), readString);
      return definedVersions;
    },
  };
}

/**
 * Groups the values in the dynamic section by tag. A tag such as DT_NEEDED can occur many times.
 */
function readEntries(file: ElfFile, segments: Segment[]): Map<number, number[]> {
  const valuesByTag = new Map<number, number[]>();
  const segment = segments.find(({ p_type }) => p_type === PT_DYNAMIC);
  if (!segment) return valuesByTag;

  const { Dyn } = file.layout;
  const count = Math.min(segment.p_filesz / Dyn.sizeof, MAX_DYNAMIC_ENTRIES);
  for (let index = 0; index < count; index++) {
    const entry = segment.p_offset + index * Dyn.sizeof;
    const tag = file.uint32or64(entry + Dyn.d_tag);
    if (tag === DT_NULL) break;
    if (!USED_TAGS.includes(tag)) continue;
    const values = valuesByTag.get(tag) ?? [];
    values.push(file.uint32or64(entry + Dyn.d_un));
    valuesByTag.set(tag, values);
  }
  return valuesByTag;
}

/** Converts a memory address to a file offset. Returns undefined if no segment has the address. */
function toFileOffset(address: number, segments: Segment[]): number | undefined {
  for (const { p_type, p_offset, p_vaddr, p_filesz } of segments) {
    const hasAddress = p_vaddr <= address && address < p_vaddr + p_filesz;
    if (p_type === PT_LOAD && hasAddress) return address - p_vaddr + p_offset;
  }
  return undefined;
}

/**
 * Reads the symbol versions that an ELF file requires from its libraries, such as `GLIBC_2.34`. The
 * table at `tableStart` has one Verneed record for each library. Each Verneed record points to a
 * list of Vernaux records, one for each version.
 */
function readRequiredVersions(
  file: ElfFile,
  tableStart: number | undefined,
  readString: StringTable,
): RequiredVersion[] {
  const required: RequiredVersion[] = [];
  for (const verneed of listRecords(file, tableStart, VERNEED.vn_next, MAX_REQUIRED_VERSIONS)) {
    const libraryName = readString(file.uint32(verneed + VERNEED.vn_file));
    const firstVernaux = verneed + file.uint32(verneed + VERNEED.vn_aux);
    const maxCount = MAX_REQUIRED_VERSIONS - required.length;
    for (const vernaux of listRecords(file, firstVernaux, VERNAUX.vna_next, maxCount)) {
      const isOptional = (file.uint16(vernaux + VERNAUX.vna_flags) & VER_FLG_WEAK) !== 0;
      if (isOptional) continue;
      const version = readString(file.uint32(vernaux + VERNAUX.vna_name));
      required.push({ libraryName, version });
    }
  }
  return required;
}

/**
 * Reads the symbol versions that a library defines, such as `GLIBC_2.34`. The ELF file has one
 * Verdef record for each version. That record points to a Verdaux record, which gives the name.
 */
function readDefinedVersions(
  file: ElfFile,
  tableStart: number | undefined,
  readString: StringTable,
): Set<string> {
  const versions = new Set<string>();
  for (const verdef of listRecords(file, tableStart, VERDEF.vd_next, MAX_DEFINED_VERSIONS)) {
    const verdaux = verdef + file.uint32(verdef + VERDEF.vd_aux);
    versions.add(readString(file.uint32(verdaux + VERDAUX.vda_name)));
  }
  return versions;
}

/**
 * Returns the file offsets of the records in a linked list. In each record, the field at offset
 * `nextField` holds the distance to the next record. A distance of 0 ends the list.
 */
function listRecords(
  file: ElfFile,
  firstRecord: number | undefined,
  nextField: number,
  maxCount: number,
): number[] {
  const records: number[] = [];
  let record = firstRecord;
  while (record !== undefined && records.length < maxCount) {
    records.push(record);
    const distance = file.uint32(record + nextField);
    record = distance === 0 ? undefined : record + distance;
  }
  return records;
}
