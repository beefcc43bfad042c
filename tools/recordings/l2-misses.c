/*
 * A valgrind tool that writes what a program sends past the L2 of the paper's Xeon: 512 KiB, 4 ways,
 * 32-byte lines, write-back, and holding all that the L1s do. lackey would give the same
 * references, but at a system call for each it takes days over a whole run.
 *
 * A miss, and a write-back after the miss that caused it, is two 32-bit words on descriptor 3: the
 * instructions since the last, and twice the number of the 256-byte unit, plus 1 for a write-back.
 * valgrind keeps a program under 2^37. A heap that insists on lying higher is folded to just above.
 *
 * With --one-window-in=N, all but every Nth window of 2^29 instructions is left out.
 */
#include "pub_tool_basics.h"
#include "pub_tool_libcassert.h"
#include "pub_tool_libcbase.h"
#include "pub_tool_libcfile.h"
#include "pub_tool_libcprint.h"
#include "pub_tool_libcproc.h"
#include "pub_tool_machine.h"
#include "pub_tool_options.h"
#include "pub_tool_tooliface.h"

enum { LINE_BYTES = 32, WAYS = 4, SETS = 512 * 1024 / WAYS / LINE_BYTES, DIRTY = 1 };
enum { UNIT_BYTES = 256, OUTPUT = 3, OUTPUT_WORDS = 16384, WINDOW_BITS = 29 };
/* A queued reference is its address, with the store flag and an instruction count above it. */
enum { STORE_BIT = 47, COUNT_BIT = 48, QUEUE_LENGTH = 2048, LONGEST_BLOCK = 4096 };
static const Addr USUAL_SPACE = 1UL << 37;

/* Each set's line addresses, with DIRTY in the lowest bit, the most recently used first. */
static Addr sets[SETS][WAYS];
/* Instructions watched since the last miss, and all so far if some are left out. */
static ULong instructions, executed;
static Long oneWindowIn = 1;
static UInt output[OUTPUT_WORDS];
static int outputWords;
/* The program only appends here. A call for each reference would be several times slower. */
static ULong queue[QUEUE_LENGTH + LONGEST_BLOCK], *queueEnd = queue;

static void flush(void) {
  for (int done = 0, bytes = outputWords * sizeof(UInt); done < bytes;) {
    int written = VG_(write)(OUTPUT, (char *)output + done, bytes - done);
    tl_assert(written > 0);
    done += written;
  }
  outputWords = 0;
}

static void send(Addr line, UInt writeBack) {
  tl_assert(instructions >> 32 == 0);
  if (line >= USUAL_SPACE) line = USUAL_SPACE + line % USUAL_SPACE;
  output[outputWords++] = instructions;
  output[outputWords++] = line / UNIT_BYTES * 2 + writeBack;
  instructions = 0;
  if (outputWords == OUTPUT_WORDS) flush();
}

static inline void refer(Addr address, UWord dirty) {
  Addr *set = sets[address / LINE_BYTES % SETS];
  Addr line = address - address % LINE_BYTES, moved = set[0];
  for (int way = 1; way < WAYS && (moved & ~DIRTY) != line; way++) {
    Addr next = set[way];
    set[way] = moved;
    moved = next;
  }
  if ((moved & ~DIRTY) == line) {
    set[0] = moved | dirty;
    return;
  }
  set[0] = line | dirty;
  send(line, 0);
  if (moved & DIRTY) send(moved, 1);
}

static Bool isWatching(void) { return (executed >> WINDOW_BITS) % oneWindowIn == 0; }

static void drain(void) {
  ULong *end = queueEnd, total = 0;
  if (isWatching()) {
    for (ULong *next = queue; next < end; next++) {
      instructions += *next >> COUNT_BIT;
      refer(*next & ((1ULL << STORE_BIT) - 1), *next >> STORE_BIT & 1);
    }
  }
  if (oneWindowIn > 1) {
    for (ULong *next = queue; next < end; next++) total += *next >> COUNT_BIT;
    executed += total;
  }
  queueEnd = queue;
}

/* What a system call such as `read` stores into the program's memory. */
static void kernelWrote(CorePart part, ThreadId thread, Addr start, SizeT bytes) {
  drain();
  if (!isWatching()) return;
  for (Addr at = start; at < start + bytes; at += LINE_BYTES) refer(at, DIRTY);
}

/* A block being instrumented: `end` is `queueEnd` at its start. */
typedef struct {
  IRSB *out;
  IRExpr *end;
  UWord queued, uncounted;
} Block;

static IRExpr *word(UWord value) { return mkIRExpr_HWord(value); }

static IRExpr *computed(IRSB *out, IRType type, IRExpr *value) {
  IRTemp name = newIRTemp(out->tyenv, type);
  addStmtToIRSB(out, IRStmt_WrTmp(name, value));
  return IRExpr_RdTmp(name);
}

static IRExpr *sum(IRSB *out, IRExpr *base, UWord offset) {
  return computed(out, Ity_I64, IRExpr_Binop(Iop_Add64, base, word(offset)));
}

static IRExpr *loadQueueEnd(IRSB *out) {
  return computed(out, Ity_I64, IRExpr_Load(Iend_LE, Ity_I64, word((UWord)&queueEnd)));
}

static Block enter(IRSB *out) {
  IRDirty *call = unsafeIRDirty_0_N(0, "drain", VG_(fnptr_to_fnentry)(drain), mkIRExprVec_0());
  IRExpr *limit = word((UWord)(queue + QUEUE_LENGTH));
  call->guard = computed(out, Ity_I1, IRExpr_Binop(Iop_CmpLT64U, limit, loadQueueEnd(out)));
  call->mFx = Ifx_Modify;
  call->mAddr = word((UWord)&queueEnd);
  call->mSize = sizeof queueEnd;
  addStmtToIRSB(out, IRStmt_Dirty(call));
  return (Block){out, loadQueueEnd(out)};
}

/* Queues a reference, which also books the instructions that none has counted yet. */
static void watch(Block *block, IRExpr *address, UWord dirty) {
  IRExpr *entry = sum(block->out, address, dirty << STORE_BIT | block->uncounted << COUNT_BIT);
  IRExpr *place = sum(block->out, block->end, block->queued++ * sizeof(ULong));
  tl_assert(block->queued < LONGEST_BLOCK);
  addStmtToIRSB(block->out, IRStmt_Store(Iend_LE, place, entry));
  block->uncounted = 0;
}

static void leave(Block *block, Addr fetched) {
  if (block->uncounted > 0) watch(block, word(fetched), 0);
  IRExpr *end = sum(block->out, block->end, block->queued * sizeof(ULong));
  addStmtToIRSB(block->out, IRStmt_Store(Iend_LE, word((UWord)&queueEnd), end));
}

static IRSB *instrument(VgCallbackClosure *closure, IRSB *in, const VexGuestLayout *layout,
                        const VexGuestExtents *extents, const VexArchInfo *host, IRType guestWord,
                        IRType hostWord) {
  Block block = enter(deepCopyIRSBExceptStmts(in));
  Addr fetched = 0;
  for (int at = 0; at < in->stmts_used; at++) {
    IRStmt *step = in->stmts[at];
    if (step->tag == Ist_IMark) {
      Addr line = step->Ist.IMark.addr - step->Ist.IMark.addr % LINE_BYTES;
      block.uncounted++;
      if (line != fetched) watch(&block, word(fetched = line), 0);
    } else if (step->tag == Ist_WrTmp && step->Ist.WrTmp.data->tag == Iex_Load) {
      watch(&block, step->Ist.WrTmp.data->Iex.Load.addr, 0);
    } else if (step->tag == Ist_Store) {
      watch(&block, step->Ist.Store.addr, DIRTY);
    } else if (step->tag == Ist_CAS) {
      watch(&block, step->Ist.CAS.details->addr, DIRTY);
    } else if (step->tag == Ist_Exit) {
      leave(&block, fetched);
    }
    addStmtToIRSB(block.out, step);
  }
  leave(&block, fetched);
  return block.out;
}

static Bool takeOption(const HChar *option) {
  return VG_BINT_CLO(option, "--one-window-in", oneWindowIn, 1, 1000);
}

static void nothing(void) {}

static void finish(Int status) {
  drain();
  flush();
}

/* Or the child would send what is waiting a second time. */
static void beforeFork(ThreadId thread) { finish(0); }

static void describe(void) {
  VG_(details_name)("l2-misses");
  VG_(details_description)("the misses of a 512 KiB cache");
  VG_(details_copyright_author)("Part of mxtlab");
  VG_(details_bug_reports_to)("mxtlab");
  VG_(basic_tool_funcs)(nothing, instrument, finish);
  VG_(needs_command_line_options)(takeOption, nothing, nothing);
  VG_(track_post_mem_write)(kernelWrote);
  VG_(atfork)(beforeFork, NULL, NULL);
}

VG_DETERMINE_INTERFACE_VERSION(describe)
