// SPDX-License-Identifier: GPL-2.0-only
/* Attaching a port for a moment, through lgattach or lgbridge. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "lgctl/setup/parts.h"
#include "port/attach.h"
#include "port/record.h"

static _Noreturn void exec_with(const struct config *config, const char *argument, int output)
{
	FILE *file = must(fdopen(memfd_create("probe", 0), "w"));

	config_print(config, file);
	fflush(file);
	dup2(output, STDOUT_FILENO);
	unsetenv("NOTIFY_SOCKET");
	setenv(PROBING, "1", 1);
	exec_holder(config, text_of("/proc/self/fd/%d", fileno(file)), argument);
	_exit(EXIT_FAILURE);
}

static _Noreturn void become_holder(const struct config *config, int output)
{
	struct config plain = { .port = config->port };

	plain.port.settings[KEY_POLL_MS].text = "0";
	plain.port.settings[KEY_WATCH].text = NULL;
	plain.port.settings[KEY_TEMPERATURE_MAX].text = NULL;
	plain.port.settings[KEY_INPUTS].text = NULL;
	if (speaks_words(config))
		memcpy(plain.sets, config->sets, sizeof(plain.sets));
	else
		config_declare(&plain, 0);
	exec_with(&plain, NULL, output);
}

int probe_begin(struct probe *probe, const struct config *config)
{
	pid_t parent = getpid();
	char path[256];
	struct set set;
	int output[2];

	fflush(NULL);
	if (pipe2(output, O_CLOEXEC))
		return fail("cannot make a pipe: %s", strerror(errno));
	probe->holder = fork();
	if (probe->holder < 0)
		return fail("cannot start a process: %s", strerror(errno));
	if (!probe->holder) {
		if (prctl(PR_SET_PDEATHSIG, SIGTERM) || getppid() != parent)
			_exit(EXIT_FAILURE);
		become_holder(config, output[1]);
	}
	close(output[1]);
	probe->output = must(fdopen(output[0], "r"));

	/* No path is printed until every set exists. */
	if (!fgets(path, sizeof(path), probe->output) || !find_set(basename(trim(path)), &set)) {
		probe_end(probe);
		return -1;
	}
	memcpy(probe->port, set.port, sizeof(probe->port));
	snprintf(probe->directory, sizeof(probe->directory), PORT_CLASS "/%s", probe->port);
	return 0;
}

void probe_end(const struct probe *probe)
{
	kill(probe->holder, SIGTERM);
	TEMP_FAILURE_RETRY(waitpid(probe->holder, NULL, 0));
	fclose(probe->output);
}

/* What lgbridge prints when it is run with that option. */
static char *bridge_output(const struct config *config, const char *option)
{
	int output = memfd_create("answer", MFD_CLOEXEC), status = 1;
	char text[8192] = "";
	pid_t child;

	fflush(NULL);
	child = output < 0 ? -1 : fork();
	if (!child)
		exec_with(config, option, output);
	if (child < 0)
		say("cannot start a process: %s", strerror(errno));
	else if (TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0 ||
		 pread(output, text, sizeof(text) - 1, 0) <= 0)
		status = 1;
	if (output >= 0)
		close(output);
	return status ? NULL : copy_of(trim(text));
}

char *probe_mac(const struct config *config)
{
	return bridge_output(config, "--ask-mac");
}

char *probe_transcript(const struct config *config)
{
	return bridge_output(config, "--transcribe");
}
