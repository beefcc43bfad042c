/* Finds the job's processes, and stops them with the cgroup freezer, which they cannot notice. */
#include "guest.h"
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* `freezer` is -1 until it is first stopped alone, which gives it a cgroup of its own. */
static struct process { int pid, stat, schedstat, freezer; bool is_stopped; } processes[MOST_PROCESSES];
static int count;
static bool any_has_cgroup;

static int open_for(const char *format, int pid, int flags) {
  char path[64];
  sprintf(path, format, pid);
  return open(path, flags | O_CLOEXEC);
}

static void move_to(const char *members, int pid) {
  int file = open_for(members, pid, O_WRONLY);
  put(file, pid);
  close(file);
}

/* Only a whole process has a pidfd. The kernel's threads are in session 0, and the driver is process 1. */
static void consider(int pid) {
  int handle = syscall(SYS_pidfd_open, pid, 0);
  if (handle < 0) return;
  close(handle);
  if (pid == 1 || getsid(pid) <= 0 || count == MOST_PROCESSES) return;
  /* It would otherwise be stopped with its parent. */
  if (any_has_cgroup) move_to(JOBS "/cgroup.procs", pid);
  int stat = open_for("/proc/%d/stat", pid, O_RDONLY);
  processes[count++] = (struct process){pid, stat, open_for("/proc/%d/schedstat", pid, O_RDONLY), -1};
}

static void forget(struct process *gone) {
  char path[64];
  close(gone->stat), close(gone->schedstat);
  if (gone->freezer >= 0) {
    put(gone->freezer, 0), close(gone->freezer);
    sprintf(path, JOBS "/%d", gone->pid);
    rmdir(path);
  }
  *gone = processes[--count];
}

void find_processes(void) {
  static int file, seen;
  char text[24] = "";
  if (!file) file = must(open("/proc/sys/kernel/ns_last_pid", O_CLOEXEC), "ns_last_pid");
  for (int at = count; at-- > 0;) {
    if (getsid(processes[at].pid) < 0) forget(&processes[at]);
  }
  must(pread(file, text, sizeof text - 1, 0), "ns_last_pid");
  int last = atoi(text);
  if (last < seen) seen = 0;
  while (seen < last) consider(++seen);
}

void report_processes(void) {
  for (int at = 0; at < count; at++) {
    report_file("stat", processes[at].stat);
    report_file("schedstat", processes[at].schedstat);
  }
}

static bool is_listed(int pid) {
  for (int at = 0; at < DECISION->stopped_count; at++) {
    if (DECISION->stopped[at] == pid) return true;
  }
  return false;
}

static void give_cgroup(struct process *process) {
  char path[64];
  sprintf(path, JOBS "/%d", process->pid);
  mkdir(path, 0755);
  /* A child that has not been found yet stays behind. */
  move_to(JOBS "/%d/cgroup.procs", process->pid);
  process->freezer = must(open_for(JOBS "/%d/cgroup.freeze", process->pid, O_WRONLY), "freezer");
  any_has_cgroup = true;
}

/* Says whether it stopped any. With one CPU, none of them runs an instruction of its own after that. */
bool stop_processes(void) {
  static int freezer, stops_all;
  if (!freezer) freezer = must(open(JOBS "/cgroup.freeze", O_WRONLY | O_CLOEXEC), "cgroup.freeze");
  bool stopped_any = DECISION->stops_all && !stops_all;
  if (stops_all != DECISION->stops_all) put(freezer, stops_all = DECISION->stops_all);
  for (struct process *each = processes; each < processes + count; each++) {
    if (is_listed(each->pid) == each->is_stopped) continue;
    if (each->freezer < 0) give_cgroup(each);
    put(each->freezer, each->is_stopped = !each->is_stopped);
    stopped_any |= each->is_stopped;
  }
  return stopped_any;
}
