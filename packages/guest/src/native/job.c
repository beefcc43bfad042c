/* Starts the job: a user's command over the host's files, or a program of steps. */
#include "guest.h"
#include <fcntl.h>
#include <linux/sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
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
