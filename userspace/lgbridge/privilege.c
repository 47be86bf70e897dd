// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/privilege.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/capability.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define NOBODY_ID 65534

static _Noreturn void declare(int fd, const struct line *line, struct config *config)
{
	char go;

	close(line->master);
	if (read(fd, &go, 1) != 1)
		_exit(EXIT_FAILURE);
	/* The parent may not signal root, so its closing the socket does that for it. */
	fcntl(fd, F_SETOWN, getpid());
	fcntl(fd, F_SETSIG, SIGTERM);
	fcntl(fd, F_SETFL, O_ASYNC);
	_exit(port_declare(&line->port, config) ? EXIT_FAILURE : EXIT_SUCCESS);
}

int declarer_fork(struct declarer *declarer, const struct line *line, struct config *config)
{
	int ends[2];

	fflush(NULL);
	declarer->pid = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) ? -1 : fork();
	if (declarer->pid < 0)
		return fail("cannot start a process: %s", strerror(errno));
	close(ends[declarer->pid ? 1 : 0]);
	if (!declarer->pid)
		declare(ends[1], line, config);
	declarer->fd = ends[0];
	return 0;
}

void declarer_go(const struct declarer *declarer)
{
	/* If the child is gone, declarer_finish() finds out. */
	send(declarer->fd, "", 1, 0);
}

int declarer_finish(const struct declarer *declarer)
{
	int status;

	close(declarer->fd);
	if (TEMP_FAILURE_RETRY(waitpid(declarer->pid, &status, 0)) < 0 || !WIFEXITED(status))
		return fail("the process that declares the sets was killed");
	return WEXITSTATUS(status) ? -1 : 0;
}

int drop_privileges(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {};
	const struct passwd *nobody = getpwnam("nobody");
	uid_t user = nobody ? nobody->pw_uid : NOBODY_ID;
	gid_t group = nobody ? nobody->pw_gid : NOBODY_ID;
	bool root = !getuid() || !geteuid();

	/* Not dumpable, or another process of nobody's could read the key. */
	if ((root && (setgroups(0, NULL) || setresgid(group, group, group) ||
		      setresuid(user, user, user))) ||
	    syscall(SYS_capset, &header, none) || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
	    prctl(PR_SET_DUMPABLE, 0, 0, 0, 0))
		return fail("cannot give up root: %s; allow CAP_SETUID and CAP_SETGID",
			    strerror(errno));
	return 0;
}
