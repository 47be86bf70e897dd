// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the units in step with the files, however bind or unbind ends. A signal handler would not
 * do, since nothing catches SIGKILL. So before we stop a unit or change its file, systemd gets a
 * job that waits for our lock and then restarts that unit. A unit whose file is gone just ends.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lgctl/setup/parts.h"
#include "port/record.h"

static const char lock_file[] = RUN_DIRECTORY "/.lock";
/* The second argument is a tty, which udev must mark or unmark, or is empty. */
static const char repair_script[] =
	"test -z \"$$2\" || udevadm trigger --action=change \"/sys/class/tty/$$2\"; "
	"exec systemctl restart -- \"$$1\"";

static struct strings guards;

/* The programs that we run inherit the lock, so it is held until the last of them has ended. */
int lock_config_directory(void)
{
	int fd;

	if (geteuid())
		return fail("changing " CONFIG_DIRECTORY " needs root: run this with sudo");
	umask(022);
	mkdir(CONFIG_DIRECTORY, 0755);
	make_run_directory();
	fd = open(lock_file, O_RDWR | O_CREAT | O_NOFOLLOW, 0600);
	if (fd >= 0 && !flock(fd, LOCK_EX | LOCK_NB))
		return 0;
	if (fd >= 0 && errno == EWOULDBLOCK)
		say("waiting for another lgctl bind or unbind to finish");
	if (fd < 0 || flock(fd, LOCK_EX))
		return fail("cannot lock %s: %s", lock_file, strerror(errno));
	return 0;
}

void guard_unit(const char *unit, const char *tty)
{
	char *name __free(memory) =
		text_of("lgdisplay-repair-%d-%zu.service", getpid(), guards.count);

	if (run_quietly(LIST("systemd-run", "--quiet", "--collect", "--no-block", "--unit", name,
			     "--description=Put a port right if lgctl is interrupted", "flock",
			     lock_file, "sh", "-c", repair_script, "sh", unit, tty)))
		strings_add(&guards, name);
}

void dismiss_guards(void)
{
	for_each_string(name, &guards)
		systemctl("stop", name);
	strings_free(&guards);
}
