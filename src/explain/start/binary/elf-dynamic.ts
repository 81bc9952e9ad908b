// An ELF file's dynamic section: what it asks of the loader.
import { type Elf, PT_DYNAMIC, PT_LOAD } from './elf';

export interface Dynamic {
  needed: string[];
  ownName: string | undefined;
  rpath: string | undefined;
  runpath: string | undefined;
  /** It keeps the loader out of the system's directories. */
  skipsDefaults: boolean;
  /** The versions that it cannot do without, such as `GLIBC_2.34` of `libc.so.6`. */
  wants: { library: string; version: string }[];
  /** The versions that it defines. */
  offers(): Set<string>;
}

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
const VER_FLG_WEAK = 2;
const MOST_ENTRIES = 1024;
const MOST_WANTS = 128;

export function readDynamic({ fields, width, segments }: Elf): Dynamic {
  const { number, string } = fields;
  const { offset = 0, size = 0 } = segments.find(({ type }) => type === PT_DYNAMIC) ?? {};
  const values = new Map<number, number[]>();
  for (let index = 0; index < Math.min(size / (2 * width), MOST_ENTRIES); index++) {
    const at = offset + index * 2 * width;
    const tag = number(at, width);
    if (tag === 0) break;
    if (USED_TAGS.includes(tag))
      values.set(tag, [...(values.get(tag) ?? []), number(at + width, width)]);
  }

  /** The section holds addresses in memory. */
  function offsetOf(tag: number): number | undefined {
    const [target = -1] = values.get(tag) ?? [];
    const segment = segments.find(
      ({ type, address, size }) => type === PT_LOAD && address <= target && target < address + size,
    );
    return segment && target - segment.address + segment.offset;
  }

  /** Each record of a list says at `link` how far on the next one is. */
  function records(first: number | undefined, link: number, most: number): number[] {
    const found: number[] = [];
    for (let at = first; at !== undefined && found.length < most; ) {
      found.push(at);
      const step = number(at + link, 4);
      at = step ? at + step : undefined;
    }
    return found;
  }

  const table = offsetOf(DT.STRTAB);
  const name = (index: number): string => (table === undefined ? '' : string(table + index));
  const names = (tag: number): string[] => (values.get(tag) ?? []).map(name);

  function readWants(): Dynamic['wants'] {
    const wants: Dynamic['wants'] = [];
    for (const need of records(offsetOf(DT.VERNEED), 12, MOST_WANTS)) {
      const library = name(number(need + 4, 4));
      for (const aux of records(need + number(need + 8, 4), 12, MOST_WANTS - wants.length))
        if (!(number(aux + 4, 2) & VER_FLG_WEAK))
          wants.push({ library, version: name(number(aux + 8, 4)) });
    }
    return wants;
  }

  let offered: Set<string> | undefined;
  function offers(): Set<string> {
    const nameOf = (definition: number): string =>
      name(number(definition + number(definition + 12, 4), 4));
    offered ??= new Set(records(offsetOf(DT.VERDEF), 16, MOST_ENTRIES).map(nameOf));
    return offered;
  }

  return {
    needed: names(DT.NEEDED).filter(Boolean),
    ownName: names(DT.SONAME)[0],
    rpath: names(DT.RPATH)[0],
    runpath: names(DT.RUNPATH)[0],
    skipsDefaults: Boolean((values.get(DT.FLAGS_1)?.[0] ?? 0) & DF_1_NODEFLIB),
    wants: readWants(),
    offers,
  };
}
