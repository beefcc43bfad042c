import { openSync } from 'node:fs';
import type { Duplex } from 'node:stream';
import { GuestError } from '../guest-error.js';
import { runTool } from '../image/host-tools.js';
import type { Image } from '../image/image.js';
import { FD, SIGNAL } from '../protocol.js';
import { type Board, bootOf, SCRATCH_BYTES, swapBytesOf } from './board.js';
import { deathOf } from './death.js';
import { type Message, readMessage, type Reply, writeReply } from './link.js';
import { Mailbox } from './mailbox.js';
import { startQemu } from './qemu-process.js';
import { Ram } from './ram.js';
import { TemporaryFiles, temporaryFolderError } from './temporary-files.js';

/** What the host can reach of a guest. */
export interface Ports {
  readonly ram: Ram;
  readonly mailbox: Mailbox;
  readonly scratchFile: number;
}

/** Answers the board while the guest stands still. With `undefined`, the guest is ended. */
export type Listener = (message: Message, ports: Ports) => Reply | undefined;

/** In place of a random one, which would move a file to another block in each run. */
const SCRATCH_ID = '6d78746c-6162-4000-8000-000000000000';

async function formatScratch(file: number): Promise<void> {
  const lean = ['-q', '-F', '-t', 'ext4', '-m', '0', '-i', '65536', '-U', SCRATCH_ID];
  const features = '^has_journal,^metadata_csum,^resize_inode,uninit_bg,sparse_super2';
  const lazily = `lazy_itable_init=1,nodiscard,num_backup_sb=0,hash_seed=${SCRATCH_ID}`;
  const path = `/proc/${process.pid}/fd/${file}`;
  await runTool('mke2fs', [...lean, '-O', features, '-E', lazily, path]).catch((thrown) => {
    throw /No space|short write/i.test(String(thrown)) ? temporaryFolderError('ENOSPC') : thrown;
  });
}

/** A guest from power to its end. It owns QEMU, the guest's memory and its disks. */
export class Machine {
  /** From power until `close`, so that the last report and the output outlast the guest. */
  ports: Ports | undefined;
  private readonly files = new TemporaryFiles();

  constructor(
    private readonly image: Image,
    private readonly board: Board,
  ) {}

  /** Runs until the listener ends it. Throws what the listener throws, or why the guest died. */
  async run(listener: Listener): Promise<void> {
    const { image, board, files } = this;
    const swapFile = files.create(swapBytesOf(board.machine));
    const scratchFile = files.create(SCRATCH_BYTES);
    if (board.runsCommand) await formatScratch(scratchFile);
    const { child, ended } = startQemu(image, bootOf(image, board, swapFile, scratchFile), files);
    const link = (child.stdio as unknown[])[FD.LINK] as Duplex | undefined;
    const open = (file = 0) => files.adopt(openSync(`/proc/${child.pid}/fd/${file}`, 'r+'));

    let ending: { thrown?: unknown } | undefined;
    let received: Buffer = Buffer.alloc(0);
    const answer = (message: Message): void => {
      if (message.signal === SIGNAL.DISK_ERROR) throw temporaryFolderError(message.argument);
      const [ram, mailbox] = message.pages;
      this.ports ??= { ram: new Ram(open(ram)), mailbox: new Mailbox(open(mailbox)), scratchFile };
      const reply = listener(message, this.ports);
      if (reply) link!.write(writeReply(reply));
      else ending = {};
    };
    link?.on('error', () => child.kill('SIGKILL'));
    link?.on('data', (bytes: Buffer) => {
      received = received.length > 0 ? Buffer.concat([received, bytes]) : bytes;
      const message = readMessage(received);
      if (!message || ending) return;
      received = Buffer.alloc(0);
      try {
        answer(message);
      } catch (thrown) {
        ending = { thrown };
      }
      if (ending) child.kill('SIGKILL');
    });

    const printed = await ended;
    if (!ending) throw deathOf(printed) ?? new GuestError('the guest powered itself off');
    if ('thrown' in ending) throw ending.thrown;
  }

  close(): void {
    this.ports = undefined;
    this.files.close();
  }
}
