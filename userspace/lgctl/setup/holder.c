// SPDX-License-Identifier: GPL-2.0-only
/* Running the program that holds a port. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lgctl/setup/parts.h"

void exec_holder(const struct config *config, const char *file, const char *argument)
{
	const char *name = network_device(config) ? "lgbridge" : "lgattach";
	char *const argv[] = { (char *)name, "--config", (char *)file, (char *)argument, NULL };
	char self[PATH_MAX];

	/* The one beside us is of our own version, wherever we were installed or built. */
	if (realpath("/proc/self/exe", self)) {
		*strrchr(self, '/') = '\0';
		execv(text_of("%s/%s", self, name), argv);
	}
	execvp(name, argv);
	say_at(LOG_ERR, "cannot run %s: %s; install it beside lgctl", name, strerror(errno));
}
