/* Starts the job: a user's command over the host's files, or a program of steps. */
#include "guest.h"
#include <fcntl.h>
#include <linux/sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

static void run_command(int output) {
  char *folder = SETUP->strings, *command = strchr(folder, 0) + 1;
  must(fchown(output, SETUP->user, SETUP->group), "the output");
  must(dup2(must(open("/dev/null", O_CLOEXEC), "/dev/null"), 0) | dup2(output, 1) | dup2(output, 2), "dup2");
  must(chroot("/host"), "chroot");
  must(chdir(folder), folder);
  /* The C library's own calls would wait for the driver's other thread, which is not here. */
  must(syscall(SYS_setgroups, SETUP->group_count, SETUP->groups), "setgroups");
  must(syscall(SYS_setgid, SETUP->group), "setgid");
  must(syscall(SYS_setuid, SETUP->user), "setuid");
  clearenv();
  for (char *each = strchr(command, 0) + 1; *each; each = strchr(each, 0) + 1) putenv(each);
  execl("/bin/sh", "sh", "-c", "--", command, NULL);
}

static void run_program(int slot) {
  char number[16];
  sprintf(number, "%d", slot);
  execl("/bin/driver", "steps", number, NULL);
}

static void set(const char *path, long value) {
  int file = must(open(path, O_WRONLY | O_CLOEXEC), path);
  put(file, value);
  close(file);
}

/* Makes the guest a smaller machine than Linux could boot in, by pinning what the job may not have. */
void confine_job(void) {
  struct sysinfo all;
  sysinfo(&all);
  long total_pages = all.totalram >> 12;
  if (SETUP->pool_pages > 0) {
    long percent = (100L * SETUP->pool_pages + total_pages / 2) / total_pages;
    set("/sys/module/zswap/parameters/max_pool_percent", percent < 1 ? 1 : percent > 100 ? 100 : percent);
  }
  /* 9p would read ahead further than a disk does, and so evict more. */
  set("/sys/class/bdi/9p-1/read_ahead_kb", 128);
  /* In the background, ext4 would soon read 6 MiB of the scratch disk's bitmaps. */
  must(mount(NULL, "/scratch", NULL, MS_REMOUNT | MS_RELATIME, "no_prefetch_block_bitmaps"), "/scratch");
  /* What the boot left behind could be reclaimed later, and would be a gift to the job. */
  set("/proc/sys/vm/drop_caches", 3);
  set("/sys/fs/cgroup/memory.reclaim", all.totalram);
  /* Page tables take memory too, so it goes by halves. */
  for (long pages; (pages = (free_pages() - SETUP->free_pages) / 2) > 0;) {
    void *pinned = mmap(0, pages << 12, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_LOCKED, -1, 0);
    must(pinned == MAP_FAILED ? -1 : madvise(pinned, pages << 12, MADV_DONTFORK), "pinning memory");
  }
}

pid_t start_job(int slot, int output) {
  /* It is born in the job's cgroup, as moving it there takes milliseconds. */
  int group = must(open(JOBS, O_DIRECTORY | O_CLOEXEC), JOBS);
  struct clone_args birth = {.flags = CLONE_INTO_CGROUP, .exit_signal = SIGCHLD, .cgroup = group};
  pid_t pid = must(syscall(SYS_clone3, &birth, sizeof birth), "clone3");
  close(group);
  if (pid > 0) return pid;
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, 0);
  if (SETUP->programs > 0) run_program(slot);
  else run_command(output);
  perror("exec");
  _exit(127);
}
