/*
 * A valgrind tool that tells the recorder which pages a program uses, in order. Each event is two
 * 32-bit words: the low half of a 56-bit value, and its high part under the event's kind. events.ts
 * has the kinds. All processes write to one pipe, each in packets that a pipe never splits.
 *
 * A reference to one of the last few hundred pages is left out: it is a fault in no real memory.
 */
#include "pub_tool_basics.h"
#include "pub_tool_aspacemgr.h"
#include "pub_tool_libcbase.h"
#include "pub_tool_libcfile.h"
#include "pub_tool_libcproc.h"
#include "pub_tool_machine.h"
#include "pub_tool_options.h"
#include "pub_tool_tooliface.h"
#include "pub_tool_vki.h"
#include "pub_tool_vkiscnums.h"

enum { PAGE_BITS = 12, RECENT = 512, PACKET_EVENTS = 4096 / 8, LONGEST_MESSAGE = 8 };
/* The recorder may want to read so many pages before they go. */
enum { MANY_PAGES = 256 };
enum { SHARED = 1, ANONYMOUS = 0x20, LOCKED = 0x2000, POPULATE = 0x8000 };
enum { DONTNEED = 4, FREE = 8, REMOVE = 9, POPULATE_READ = 22, POPULATE_WRITE = 23 };

/* Moves a descriptor to where the program cannot close it. */
extern Int VG_(safe_fd)(Int file);

static const HChar *folder;
static Int events = -1, answers = -1, used = 1;
static ULong packet[PACKET_EVENTS], instructions, objects;
/* The page that was last reported in each place, for loads and for stores. */
static UWord recent[2][RECENT];

static void put(UWord kind, ULong value) { packet[used++] = kind << 56 | (value << 8 >> 8); }

static void flush(void) {
  put(WORKED, instructions);
  packet[0] = (ULong)FROM << 56 | VG_(getpid)();
  if (events >= 0 && VG_(write)(events, packet, used * sizeof *packet) < 0) events = -1;
  instructions = 0, used = 1;
}

static void send(UWord kind, ULong value) {
  if (used >= PACKET_EVENTS - LONGEST_MESSAGE) flush();
  put(kind, value);
}

static void forgetRecent(void) { VG_(memset)(recent, 0xff, sizeof recent); }

static VG_REGPARM(2) void refer(UWord page, UWord isStore) {
  UWord place = page % RECENT;
  recent[0][place] = page;
  recent[1][place] = isStore ? page : -1;
  send(isStore ? STORE : LOAD, page);
}

static UWord pagesIn(Addr start, SizeT bytes) {
  return ((start + bytes + (1 << PAGE_BITS) - 1) >> PAGE_BITS) - (start >> PAGE_BITS);
}

static void referToAll(Addr start, SizeT bytes, UWord isStore) {
  for (UWord page = start >> PAGE_BITS, left = bytes ? pagesIn(start, bytes) : 0; left--; page++)
    if (recent[isStore][page % RECENT] != page) refer(page, isStore);
}

static void sendRange(UWord kind, Addr start, SizeT bytes) {
  send(kind, start >> PAGE_BITS);
  put(MORE, pagesIn(start, bytes));
  forgetRecent();
}

/* Stands still until the recorder has read what it wants of these pages. */
static void offer(Addr start, SizeT bytes) {
  HChar answer;
  if (bytes < (SizeT)MANY_PAGES << PAGE_BITS) return;
  sendRange(LEAVING, start, bytes);
  flush();
  if (events >= 0) VG_(read)(answers, &answer, 1);
}

static void offerAll(void) { offer(0, 1UL << 47); }

/* Without a file, `object` tells one piece of shared memory from another. */
static void mapped(Addr start, SizeT bytes, Bool isShared, ULong object) {
  NSegment const *segment = VG_(am_find_nsegment)(start);
  Bool hasFile = segment && segment->kind == SkFileC;
  const HChar *name = hasFile ? VG_(am_get_filename)(segment) : NULL;
  sendRange(UNMAPPED, start, bytes);
  if (!hasFile && !isShared) return;
  sendRange(isShared ? MAPPED_SHARED : MAPPED_PRIVATE, start, bytes);
  put(MORE, hasFile && !(name && VG_STREQN(7, name, "/memfd:")) ? segment->dev : 0);
  put(MORE, hasFile ? segment->ino : object);
  put(MORE, hasFile ? (segment->offset + start - segment->start) >> PAGE_BITS : 0);
}

static ULong newObject(void) { return (ULong)VG_(getpid)() << 30 | ++objects % (1 << 30); }

static void atStart(Addr start, SizeT bytes, Bool reads, Bool writes, Bool runs, ULong debug) {
  mapped(start, bytes, False, 0);
}

static void unmapped(Addr start, SizeT bytes) { sendRange(UNMAPPED, start, bytes); }

static void shrunk(Addr start, SizeT bytes) {
  if (VG_PGROUNDUP(start) < start + bytes)
    unmapped(VG_PGROUNDUP(start), start + bytes - VG_PGROUNDUP(start));
}

static void moved(Addr from, Addr to, SizeT bytes) {
  sendRange(MOVED, from, bytes);
  put(MORE, to >> PAGE_BITS);
}

static Bool discards(UWord advice) { return advice == DONTNEED || advice == FREE || advice == REMOVE; }

static void beforeCall(ThreadId thread, UInt call, UWord *words, UInt count) {
  if (call == __NR_munmap || (call == __NR_madvise && discards(words[2]))) offer(words[0], words[1]);
  if (call == __NR_execve || call == __NR_execveat) offerAll();
}

static void afterCall(ThreadId thread, UInt call, UWord *words, UInt count, SysRes result) {
  if (sr_isError(result)) return;
  if (call == __NR_mmap) {
    UWord flags = words[3];
    mapped(sr_Res(result), words[1], flags & SHARED, newObject());
    if (flags & (POPULATE | LOCKED)) referToAll(sr_Res(result), words[1], (flags & ANONYMOUS) != 0);
  } else if (call == __NR_shmat) {
    Addr start = sr_Res(result);
    mapped(start, VG_(am_find_nsegment)(start)->end + 1 - start, True, (1ULL << 52) + words[0]);
  } else if (call == __NR_madvise && discards(words[2])) {
    sendRange(DISCARDED, words[0], words[1]);
  } else if (call == __NR_madvise && (words[2] == POPULATE_READ || words[2] == POPULATE_WRITE)) {
    referToAll(words[0], words[1], words[2] == POPULATE_WRITE);
  }
}

static void kernelRead(CorePart part, ThreadId thread, const HChar *what, Addr start, SizeT bytes) {
  if (VG_(am_is_valid_for_client)(start, bytes, VKI_PROT_READ)) referToAll(start, bytes, 0);
}

static void kernelWrote(CorePart part, ThreadId thread, Addr start, SizeT bytes) {
  referToAll(start, bytes, 1);
}

/* The parent may be far ahead when its child first speaks, so the fork has a number. */
static ULong birth;

static void beforeFork(ThreadId thread) {
  send(FORKED, birth = newObject());
  flush();
  forgetRecent();
}

static void inChild(ThreadId thread) { send(BORN, birth); }

static IRExpr *word(UWord value) { return mkIRExpr_HWord(value); }

static IRExpr *computed(IRSB *out, IRType type, IRExpr *value) {
  IRTemp name = newIRTemp(out->tyenv, type);
  addStmtToIRSB(out, IRStmt_WrTmp(name, value));
  return IRExpr_RdTmp(name);
}

static IRExpr *applied(IRSB *out, IROp operation, IRExpr *left, IRExpr *right) {
  return computed(out, Ity_I64, IRExpr_Binop(operation, left, right));
}

static IRExpr *loaded(IRSB *out, IRExpr *address) {
  return computed(out, Ity_I64, IRExpr_Load(Iend_LE, Ity_I64, address));
}

static IRExpr *bits(UChar count) { return IRExpr_Const(IRConst_U8(count)); }

/* The test is made in line, and only a page that is not recent costs a call. */
static void watch(IRSB *out, IRExpr *address, UWord isStore, IRExpr *condition) {
  IRExpr *page = applied(out, Iop_Shr64, address, bits(PAGE_BITS));
  IRExpr *place = applied(out, Iop_Shl64, applied(out, Iop_And64, page, word(RECENT - 1)), bits(3));
  IRExpr *known = loaded(out, applied(out, Iop_Add64, place, word((UWord)recent[isStore])));
  if (condition) known = computed(out, Ity_I64, IRExpr_ITE(condition, known, page));
  IRDirty *call = unsafeIRDirty_0_N(2, "refer", VG_(fnptr_to_fnentry)(refer),
                                    mkIRExprVec_2(page, word(isStore)));
  call->guard = computed(out, Ity_I1, IRExpr_Binop(Iop_CmpNE64, known, page));
  call->mFx = Ifx_Modify, call->mAddr = word((UWord)recent), call->mSize = sizeof recent;
  addStmtToIRSB(out, IRStmt_Dirty(call));
}

static void count(IRSB *out, UWord *uncounted) {
  IRExpr *total = word((UWord)&instructions);
  if (*uncounted == 0) return;
  IRExpr *sum = applied(out, Iop_Add64, loaded(out, total), word(*uncounted));
  addStmtToIRSB(out, IRStmt_Store(Iend_LE, total, sum));
  *uncounted = 0;
}

static IRSB *instrument(VgCallbackClosure *closure, IRSB *in, const VexGuestLayout *layout,
                        const VexGuestExtents *extents, const VexArchInfo *host, IRType guestWord,
                        IRType hostWord) {
  IRSB *out = deepCopyIRSBExceptStmts(in);
  UWord uncounted = 0, fetched = -1;
  for (int at = 0; at < in->stmts_used; at++) {
    IRStmt *step = in->stmts[at];
    if (step->tag == Ist_IMark) {
      uncounted++;
      if (step->Ist.IMark.addr >> PAGE_BITS != fetched) watch(out, word(step->Ist.IMark.addr), 0, NULL);
      fetched = step->Ist.IMark.addr >> PAGE_BITS;
    } else if (step->tag == Ist_WrTmp && step->Ist.WrTmp.data->tag == Iex_Load) {
      watch(out, step->Ist.WrTmp.data->Iex.Load.addr, 0, NULL);
    } else if (step->tag == Ist_Store) {
      watch(out, step->Ist.Store.addr, 1, NULL);
    } else if (step->tag == Ist_CAS) {
      watch(out, step->Ist.CAS.details->addr, 1, NULL);
    } else if (step->tag == Ist_LoadG) {
      watch(out, step->Ist.LoadG.details->addr, 0, step->Ist.LoadG.details->guard);
    } else if (step->tag == Ist_StoreG) {
      watch(out, step->Ist.StoreG.details->addr, 1, step->Ist.StoreG.details->guard);
    } else if (step->tag == Ist_Exit) {
      count(out, &uncounted);
    }
    addStmtToIRSB(out, step);
  }
  count(out, &uncounted);
  return out;
}

static Bool takeOption(const HChar *option) { return VG_STR_CLO(option, "--pipes", folder); }

static Int openPipe(const HChar *name, Int mode) {
  HChar path[VKI_PATH_MAX + 16];
  Int file = VG_(fd_open)(VG_(strcat)(VG_(strcpy)(path, folder), name), mode, 0);
  return file < 0 ? file : VG_(safe_fd)(file);
}

static void start(void) {
  events = openPipe("/events", VKI_O_WRONLY);
  answers = openPipe("/answers", VKI_O_RDONLY);
  forgetRecent();
  send(BORN, 0);
}

static void finish(Int status) {
  offerAll();
  send(ENDED, 0);
  flush();
}

static void nothing(void) {}

static void describe(void) {
  VG_(details_name)("pages");
  VG_(details_description)("the pages that a program uses");
  VG_(details_copyright_author)("Part of mxtlab");
  VG_(details_bug_reports_to)("mxtlab");
  VG_(basic_tool_funcs)(start, instrument, finish);
  VG_(needs_command_line_options)(takeOption, nothing, nothing);
  VG_(needs_syscall_wrapper)(beforeCall, afterCall);
  VG_(track_new_mem_startup)(atStart);
  VG_(track_die_mem_munmap)(unmapped);
  VG_(track_die_mem_brk)(shrunk);
  VG_(track_copy_mem_remap)(moved);
  VG_(track_pre_mem_read)(kernelRead);
  VG_(track_post_mem_write)(kernelWrote);
  VG_(atfork)(beforeFork, NULL, inChild);
}

VG_DETERMINE_INTERFACE_VERSION(describe)
