// Reads the imported DLLs and the application manifest of a PE file, the binary format of Windows.
// Structures, fields and constants are named as in <winnt.h>.

import type { Search } from '../../../../core/resolver/search';
import { fileSize, readHead } from '../../../file-queries/file-queries';
import { createFieldReader, type FieldReader } from './field-reader';

export interface Pe {
  /** The Machine field of the file header, which identifies the CPU. */
  machine: number;
  /**
   * The DLLs that the file imports. Delay-loaded DLLs are left out, because a program can start
   * without them.
   */
  needed: string[];
  /** The XML of the embedded application manifest. Empty if the file has no manifest. */
  manifest: string;
}

/** Reads the fields of a PE file, and converts the addresses in those fields to file offsets. */
interface PeFile extends FieldReader {
  /**
   * Converts a relative virtual address (RVA) to a file offset. If no section contains the address,
   * the result is the end of the file, where every field reads as 0.
   */
  toFileOffset(rva: number): number;
}

/** The fields of a section header that say where the section is in memory and in the file. */
interface Section {
  VirtualAddress: number;
  SizeOfRawData: number;
  PointerToRawData: number;
}

// Each of these tables gives the byte offsets of the fields in the C structure of the same name.
const IMAGE_DOS_HEADER = { e_lfanew: 60 };
const IMAGE_NT_HEADERS64 = { FileHeader: 4, OptionalHeader: 24 };
const IMAGE_FILE_HEADER = { Machine: 0, NumberOfSections: 2, SizeOfOptionalHeader: 16 };
const IMAGE_OPTIONAL_HEADER64 = { Magic: 0, NumberOfRvaAndSizes: 108, DataDirectory: 112 };
const IMAGE_DATA_DIRECTORY = { VirtualAddress: 0, sizeof: 8 };
const IMAGE_SECTION_HEADER = {
  VirtualAddress: 12,
  SizeOfRawData: 16,
  PointerToRawData: 20,
  sizeof: 40,
};
const IMAGE_IMPORT_DESCRIPTOR = { Name: 12, FirstThunk: 16, sizeof: 20 };
const IMAGE_RESOURCE_DIRECTORY = { NumberOfNamedEntries: 12, NumberOfIdEntries: 14, sizeof: 16 };
const IMAGE_RESOURCE_DIRECTORY_ENTRY = { Name: 0, OffsetToData: 4, sizeof: 8 };
const IMAGE_RESOURCE_DATA_ENTRY = { OffsetToData: 0, Size: 4 };

const IMAGE_NT_OPTIONAL_HDR64_MAGIC = 0x20b;
const IMAGE_DIRECTORY_ENTRY_IMPORT = 1;
const IMAGE_DIRECTORY_ENTRY_RESOURCE = 2;
const IMAGE_RESOURCE_DATA_IS_DIRECTORY = 0x80000000;
const RT_MANIFEST = 24;

const MAX_SECTIONS = 96;
const MAX_IMPORTS = 1024;
const MAX_RESOURCE_TYPES = 1024;
const MAX_MANIFEST_BYTES = 2 ** 16;

/**
 * Matches a plain ASCII file name with an extension, such as `zlib1.dll`. We cannot check other DLL
 * names, because Windows rewrites them before it searches. For example, it may add an extension,
 * resolve a path or decode non-ASCII characters.
 */
const SIMPLE_DLL_NAME = /^[\w +.-]+\.\w+$/;

/** Reads a Windows program or DLL. Returns undefined if the file is malformed or is not 64-bit. */
export function readPe(path: string, search: Search): Pe | undefined {
  const { files } = search.system;
  const reader = createFieldReader(path, readHead(path, files), files, 'little-endian');
  const ntHeaders = reader.uint32(IMAGE_DOS_HEADER.e_lfanew);
  const fileHeader = ntHeaders + IMAGE_NT_HEADERS64.FileHeader;
  const optionalHeader = ntHeaders + IMAGE_NT_HEADERS64.OptionalHeader;
  const magic = reader.uint16(optionalHeader + IMAGE_OPTIONAL_HEADER64.Magic);
  if (magic !== IMAGE_NT_OPTIONAL_HDR64_MAGIC) return undefined;

  const sections = readSections(reader, fileHeader, optionalHeader);
  if (!sections) return undefined;
  const fileEnd = fileSize(path, search) ?? 0;
  const isTruncated = sections.some(
    ({ PointerToRawData, SizeOfRawData }) => PointerToRawData + SizeOfRawData > fileEnd,
  );
  if (isTruncated) return undefined;
  const file: PeFile = { ...reader, toFileOffset: (rva) => toFileOffset(rva, sections) ?? fileEnd };

  const importTable = findDataDirectory(file, optionalHeader, IMAGE_DIRECTORY_ENTRY_IMPORT);
  const needed = importTable === undefined ? [] : readImportedDlls(file, importTable);
  if (!needed) return undefined;

  const resourceRoot = findDataDirectory(file, optionalHeader, IMAGE_DIRECTORY_ENTRY_RESOURCE);
  const manifest = resourceRoot === undefined ? '' : readManifest(path, file, resourceRoot, search);
  return { machine: file.uint16(fileHeader + IMAGE_FILE_HEADER.Machine), needed, manifest };
}

/**
 * Reads the section table, which follows the optional header. Returns undefined if the table has
 * more than MAX_SECTIONS entries.
 */
function readSections(
  file: FieldReader,
  fileHeader: number,
  optionalHeader: number,
): Section[] | undefined {
  const count = file.uint16(fileHeader + IMAGE_FILE_HEADER.NumberOfSections);
  if (count > MAX_SECTIONS) return undefined;
  const table = optionalHeader + file.uint16(fileHeader + IMAGE_FILE_HEADER.SizeOfOptionalHeader);

  const sections: Section[] = [];
  for (let index = 0; index < count; index++) {
    const header = table + index * IMAGE_SECTION_HEADER.sizeof;
    sections.push({
      VirtualAddress: file.uint32(header + IMAGE_SECTION_HEADER.VirtualAddress),
      SizeOfRawData: file.uint32(header + IMAGE_SECTION_HEADER.SizeOfRawData),
      PointerToRawData: file.uint32(header + IMAGE_SECTION_HEADER.PointerToRawData),
    });
  }
  return sections;
}

function toFileOffset(rva: number, sections: Section[]): number | undefined {
  for (const { VirtualAddress, SizeOfRawData, PointerToRawData } of sections) {
    const hasAddress = VirtualAddress <= rva && rva < VirtualAddress + SizeOfRawData;
    if (hasAddress) return rva - VirtualAddress + PointerToRawData;
  }
  return undefined;
}

/**
 * Returns the file offset of a data directory, such as the import table. `index` is the directory's
 * position in the list at the end of the PE optional header.
 */
function findDataDirectory(
  file: PeFile,
  optionalHeader: number,
  index: number,
): number | undefined {
  const count = file.uint32(optionalHeader + IMAGE_OPTIONAL_HEADER64.NumberOfRvaAndSizes);
  if (index >= count) return undefined;
  const firstEntry = optionalHeader + IMAGE_OPTIONAL_HEADER64.DataDirectory;
  const entry = firstEntry + index * IMAGE_DATA_DIRECTORY.sizeof;
  return file.toFileOffset(file.uint32(entry + IMAGE_DATA_DIRECTORY.VirtualAddress));
}

/**
 * Lists the DLLs in the import table. Returns undefined if there are too many DLLs, or if a DLL's
 * name is not a plain ASCII file name such as `zlib1.dll`.
 */
function readImportedDlls(file: PeFile, importTable: number): string[] | undefined {
  const names: string[] = [];
  for (let index = 0; ; index++) {
    const descriptor = importTable + index * IMAGE_IMPORT_DESCRIPTOR.sizeof;
    const nameRva = file.uint32(descriptor + IMAGE_IMPORT_DESCRIPTOR.Name);
    const firstThunkRva = file.uint32(descriptor + IMAGE_IMPORT_DESCRIPTOR.FirstThunk);
    const isEndOfTable = nameRva === 0 || firstThunkRva === 0;
    if (isEndOfTable) return names;

    const name = file.string(file.toFileOffset(nameRva));
    if (!SIMPLE_DLL_NAME.test(name) || index > MAX_IMPORTS) return undefined;
    // Windows does not load a DLL if the list of functions to import from that DLL is empty.
    const importsFunctions = file.uint64(file.toFileOffset(firstThunkRva)) !== 0;
    if (importsFunctions) names.push(name);
  }
}

/** Reads the application manifest from the file's resources. Returns '' if there is no manifest. */
function readManifest(path: string, file: PeFile, resourceRoot: number, search: Search): string {
  const typeEntry = findResourceType(file, resourceRoot, RT_MANIFEST);
  if (typeEntry === undefined) return '';

  // PE resources form a tree with three levels: type, name and language. We take the manifest's
  // first name, and then that name's first language.
  const nameDirectory = followResourceEntry(file, resourceRoot, typeEntry);
  const firstNameEntry = nameDirectory + IMAGE_RESOURCE_DIRECTORY.sizeof;
  const languageDirectory = followResourceEntry(file, resourceRoot, firstNameEntry);
  const firstLanguageEntry = languageDirectory + IMAGE_RESOURCE_DIRECTORY.sizeof;
  const dataEntry = followResourceEntry(file, resourceRoot, firstLanguageEntry);

  const start = file.toFileOffset(file.uint32(dataEntry + IMAGE_RESOURCE_DATA_ENTRY.OffsetToData));
  const size = file.uint32(dataEntry + IMAGE_RESOURCE_DATA_ENTRY.Size);
  const bytes = search.system.files.read(path, Math.min(size, MAX_MANIFEST_BYTES), start);
  // The manifest may be in UTF-8 or UTF-16. We only search it for ASCII text, so removing the NUL
  // bytes is enough to decode UTF-16.
  return bytes.toString('latin1').replaceAll('\0', '');
}

/**
 * Returns the file offset of the entry for a resource type, such as RT_MANIFEST. The resources of a
 * PE file form a tree, and `resourceRoot` is the offset of the top level, which lists the types.
 */
function findResourceType(file: PeFile, resourceRoot: number, type: number): number | undefined {
  const namedCount = file.uint16(resourceRoot + IMAGE_RESOURCE_DIRECTORY.NumberOfNamedEntries);
  const idCount = file.uint16(resourceRoot + IMAGE_RESOURCE_DIRECTORY.NumberOfIdEntries);
  const count = Math.min(namedCount + idCount, MAX_RESOURCE_TYPES);
  const firstEntry = resourceRoot + IMAGE_RESOURCE_DIRECTORY.sizeof;
  for (let index = 0; index < count; index++) {
    const entry = firstEntry + index * IMAGE_RESOURCE_DIRECTORY_ENTRY.sizeof;
    if (file.uint32(entry + IMAGE_RESOURCE_DIRECTORY_ENTRY.Name) === type) return entry;
  }
  return undefined;
}

/**
 * Each entry in a PE file's resource tree points to a subdirectory or to data. Returns the file
 * offset that `entry` points to.
 */
function followResourceEntry(file: PeFile, resourceRoot: number, entry: number): number {
  const offsetAndFlag = file.uint32(entry + IMAGE_RESOURCE_DIRECTORY_ENTRY.OffsetToData);
  return resourceRoot + (offsetAndFlag & ~IMAGE_RESOURCE_DATA_IS_DIRECTORY);
}
