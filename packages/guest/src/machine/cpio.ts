const [FOLDER, PROGRAM] = [0o040755, 0o100755];

const padding = (length: number): Buffer => Buffer.alloc(-length & 3);

function entry(name: string, mode: number, content: Uint8Array, inode: number): Uint8Array[] {
  const path = Buffer.from(`${name}\0`);
  // Inode, mode, owner, group, links, time, size, four device numbers, the name's size, a checksum.
  const fields = [inode, mode, 0, 0, 1, 0, content.length, 0, 0, 0, 0, path.length, 0];
  const header = Buffer.from(
    `070701${fields.map((it) => it.toString(16).padStart(8, '0')).join('')}`,
  );
  return [header, path, padding(header.length + path.length), content, padding(content.length)];
}

/** An archive in the "newc" format, which Linux unpacks as it boots. Every file is executable. */
export function cpio(
  folders: readonly string[],
  files: Readonly<Record<string, Uint8Array | string>>,
): Buffer {
  const nothing = new Uint8Array();
  const entries: (readonly [string, number, Uint8Array])[] = [
    ...folders.map((name) => [name, FOLDER, nothing] as const),
    ...Object.entries(files).map(
      ([name, content]) => [name, PROGRAM, Buffer.from(content)] as const,
    ),
    ['TRAILER!!!', 0, nothing],
  ];
  return Buffer.concat(entries.flatMap((each, at) => entry(...each, at + 1)));
}
