import { hasMagic, viewOf } from './byte-reader.js';

/** Every signature lies within so many bytes of the start. */
export const SIGNATURE_BYTES = 4096;

type Signature = (head: Uint8Array) => boolean;

const at =
  (offset: number, ...magics: string[]): Signature =>
  (head) =>
    magics.some((magic) => hasMagic(head, magic, offset));

const starts = (...magics: string[]): Signature => at(0, ...magics);

/** It has no magic: a byte of settings, a round dictionary size, a length or -1, and a zero. */
const lzmaAlone: Signature = (head) => {
  if (head.length < 18 || head[0]! > 224 || head[13] !== 0) return false;
  const [dictionary, length] = [viewOf(head).getUint32(1, true), viewOf(head).getBigInt64(5, true)];
  const isRound = dictionary >= 2 ** 12 && /^11?0+$/.test(dictionary.toString(2));
  const isUsual = head[0] === 0x5d && dictionary >= 2 ** 16 && length > 0n && length < 2n ** 40n;
  return isRound && (length === -1n || isUsual);
};

/** A text trace could start with these digits, but not with a whole header of them. */
const cpio: Signature = (head) =>
  /^07070([12][\da-f]{104}|7[0-7]{70})/i.test(String.fromCharCode(...head.subarray(0, 110)));

/** A Mach-O file of either width whose type is `MH_CORE`. */
const machCore: Signature = (head) =>
  starts('\xcf\xfa\xed\xfe', '\xce\xfa\xed\xfe')(head) && hasMagic(head, '\x04\0\0\0', 12);

/** Its signature is a word that text could start with, but a small number follows. */
const windowsHibernation: Signature = (head) =>
  starts('hibr', 'HIBR', 'wake', 'WAKE', 'RSTR')(head) && hasMagic(head, '\0\0', 6);

const unpackWith = (command: string): string => `unpack it with ${command}`;
const extractWith = (command: string): string => `${unpackWith(command)} and name what it holds`;
const GUEST_CORE = 'restore the guest and take an ELF core with';
const VOLATILITY = "turn it into raw memory with Volatility 3's layerwriter";
const PROCESS_CORE = 'take a core of the process with gcore';

// prettier-ignore
const formats: readonly (readonly [Signature, kind: string, advice: string])[] = [
  [at(257, 'ustar\0', 'ustar  \0'), 'a tar archive', extractWith('tar -xf')],
  [starts('PK\x03\x04'), 'a zip archive (or a workbook, or an AFF4 image)', extractWith('unzip')],
  [starts('7z\xbc\xaf\x27\x1c'), 'a 7z archive', extractWith('7z x')],
  [starts('Rar!\x1a\x07'), 'a RAR archive', extractWith('unrar x')],
  [starts('MSCF\0\0\0\0'), 'a cabinet archive', extractWith('cabextract')],
  [cpio, 'a cpio archive', extractWith('cpio -i')],
  [starts('!<arch>\n'), 'an ar archive', extractWith('ar x')],
  [starts('hsqs'), 'a SquashFS file system', extractWith('unsquashfs')],
  [at(4, '1AY&SY'), 'a bzip2 file', unpackWith('bzip2 -d')],
  [starts('\x04\x22\x4d\x18'), 'an lz4 file', unpackWith('lz4 -d')],
  [starts('\x02\x21\x4c\x18'), 'an lz4 file in the legacy frame', unpackWith('lz4 -d')],
  [lzmaAlone, 'an lzma file', unpackWith('xz -d --format=lzma')],
  [starts('LZIP\x01'), 'an lzip file', unpackWith('lzip -d')],
  [starts('\x89LZO\0\r\n\x1a\n'), 'an lzop file', unpackWith('lzop -d')],
  [starts('\x1f\x9d\x90'), 'a file made by compress', unpackWith('gzip -d')],
  [starts('\xff\x06\0\0sNaPpY', '\x82SNAPPY\0'), 'a Snappy stream', unpackWith('snzip -d')],
  [starts('Salted__'), 'encrypted by OpenSSL', 'decrypt it with openssl enc -d'],
  [starts('age-encryption.org/'), 'encrypted by age', 'decrypt it with age -d'],
  [starts('-----BEGIN PGP MESSAGE'), 'encrypted by PGP', 'decrypt it with gpg -d'],
  [starts('LUKS\xba\xbe'), 'a LUKS volume', 'open it with cryptsetup'],
  [starts('version https://git-lfs'), 'a Git LFS pointer', 'fetch the file with git lfs pull'],

  [starts('AVML\x02\0\0\0'), 'a compressed AVML image', 'turn it into LiME with avml-convert'],
  [starts('KDUMP   ', 'DISKDUMP'), 'a kdump file, whose pages are compressed', 'take the dump in ELF format (makedumpfile -E)'],
  [starts('makedumpfile\0'), 'a flattened kdump file', 'take the dump in ELF format, and rearrange it with makedumpfile -R'],
  [starts('ProblemType: '), 'an apport crash report', `${unpackWith('apport-unpack')} and name its CoreDump`],
  [starts('MDMP\x93\xa7'), 'a minidump', "if it is from Linux, turn it into a core with Breakpad's minidump-2-core"],
  [starts('PAGEDUMP', 'PAGEDU64'), 'a Windows crash dump', VOLATILITY],
  [windowsHibernation, 'a Windows hibernation file', 'turn it into raw memory with Hibr2Bin'],
  [at(4086, 'S1SUSPEND'), 'a Linux hibernation image', 'resume the machine and take an image with LiME or AVML'],
  [machCore, 'a Mach-O core', 'cut out the segments that otool -l lists, with dd'],
  [starts('JAVA PROFILE 1.'), 'a Java heap dump (hprof), which lists objects and not pages', PROCESS_CORE],
  [starts('{"snapshot":{"meta"'), 'a V8 heap snapshot, which lists objects and not pages', PROCESS_CORE],
  [starts('go1.7 heap dump\n'), 'a Go heap dump, which lists objects and not pages', PROCESS_CORE],
  [starts('\x19\x43\x56\x54'), "one of CRIU's descriptions of a process", 'name a pages-N.img from the same folder'],
  [starts('QEVM\0\0\0'), 'a QEMU migration stream', `${GUEST_CORE} dump-guest-memory`],
  [starts('LibvirtQemud'), "libvirt's saved state of a guest", `${GUEST_CORE} virsh dump --memory-only`],
  [starts('Xen saved domain', 'LinuxGuestRecord'), "Xen's saved state of a guest", 'restore the guest and take an image with LiME or AVML'],
  [starts('\x7fVirtualBox SavedState'), "VirtualBox's saved state of a guest", `${GUEST_CORE} VBoxManage debugvm dumpvmcore`],
  [starts('\xd0\xbe\xd0\xbe\x08\0', '\xd0\xbe\xd2\xbe', '\xd1\xba\xd1\xba\x08\0', '\xd2\xbe\xd2\xbe', '\xd3\xbe\xd3\xbe'), "VMware's saved state of a guest", 'name the .vmem file beside it, or convert it with vmss2core'],
  [starts('QFI\xfb', 'KDMV', 'vhdxfile', '<<< Oracle VM'), 'a virtual disk', "dump the guest's memory, or convert the disk with qemu-img convert -O raw"],
  [starts('EVF\t\r\n\xff\0', 'EVF2\r\n\x81\0'), 'an EWF (E01) image', 'turn it into raw memory with ewfexport'],

  [starts('PERFILE2', '2ELIFREP'), "perf's own data file", 'print its addresses with perf script -F event,addr,ip'],
  [starts('\xf0\xde\xbc\x9a\x78\x56\x34\x12'), "a trace in libCacheSim's lcs format", 'print it as text with tracePrint'],
  [starts('\x93NUMPY'), 'a NumPy array', 'write it out with savetxt or tofile'],
  [starts('PAR1\x15'), 'a Parquet table', 'save it as CSV'],
];

/** Another tool's file. Read as memory or as records, it would give figures that mean nothing. */
export function foreignFormatOf(head: Uint8Array): { kind: string; advice: string } | undefined {
  const [, kind, advice] = formats.find(([signature]) => signature(head)) ?? [];
  return kind && advice ? { kind, advice } : undefined;
}
