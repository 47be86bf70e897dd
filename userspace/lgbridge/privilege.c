// SPDX-License-Identifier: GPL-2.0-only
/* Forks the child that declares the sets as root, and drops the privileges of the rest. */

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

static _Noreturn void declare(int lifeline, int gate, const struct line *line,
			      struct config *config)
{
	char go;

	close(line->master);
	/*
	 * The parent gives up root, and then cannot signal this child. So have the kernel send
	 * SIGTERM when the parent closes the lifeline.
	 */
	fcntl(lifeline, F_SETOWN, getpid());
	fcntl(lifeline, F_SETSIG, SIGTERM);
	fcntl(lifeline, F_SETFL, O_ASYNC);
	if (read(gate, &go, 1) != 1)
		_exit(EXIT_FAILURE);
	_exit(port_declare(&line->port, config) ? EXIT_FAILURE : EXIT_SUCCESS);
}

int declarer_fork(struct declarer *declarer, const struct line *line, struct config *config)
{
	int lifeline[2], gate[2];

	fflush(NULL);
	if (socketpair(AF_UNIX, SOCK_STREAM, 0, lifeline) ||
	    socketpair(AF_UNIX, SOCK_STREAM, 0, gate))
		return fail("cannot make a socket: %s", strerror(errno));
	*declarer = (struct declarer){ .pid = fork(), .lifeline = lifeline[0], .gate = gate[0] };
	if (declarer->pid < 0)
		return fail("cannot start a process: %s", strerror(errno));
	close(lifeline[declarer->pid ? 1 : 0]);
	close(gate[declarer->pid ? 1 : 0]);
	if (!declarer->pid)
		declare(lifeline[1], gate[1], line, config);
	return 0;
}

void declarer_go(const struct declarer *declarer)
{
	/* If the child is gone, declarer_finish() finds out. */
	send(declarer->gate, "", 1, 0);
}

int declarer_finish(const struct declarer *declarer)
{
	int status;

	close(declarer->lifeline);
	close(declarer->gate);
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
	pid_t parent = getppid();
	int at_parents_end = 0;

	prctl(PR_GET_PDEATHSIG, &at_parents_end);
	/* It must not be dumpable, or another process of the user nobody could read the key. */
	if ((root && (setgroups(0, NULL) || setresgid(group, group, group) ||
		      setresuid(user, user, user))) ||
	    syscall(SYS_capset, &header, none) || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
	    prctl(PR_SET_DUMPABLE, 0, 0, 0, 0))
		return fail("cannot give up root: %s; allow CAP_SETUID and CAP_SETGID",
			    strerror(errno));

	/* lgctl's probes rely on this signal, which the kernel forgets when the user changes. */
	prctl(PR_SET_PDEATHSIG, at_parents_end);
	if (at_parents_end && getppid() != parent)
		raise(at_parents_end);
	return 0;
}
