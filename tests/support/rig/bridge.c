// SPDX-License-Identifier: GPL-2.0-only

#include <arpa/inet.h>
#include <fcntl.h>
#include <limits.h>
#include <netinet/tcp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bridge.h"

unsigned int tcp_port(void)
{
	static unsigned int number;

	if (!number)
		number = 10000 + getpid() % 20000;
	return number;
}

const char *rig_file(const struct rig *rig, const char *name, const char *contents)
{
	const char *path = text("%s/%s", *rig->dir ? rig->dir : "/tmp", name);
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);

	if (fd < 0 || dprintf(fd, "%s", contents) < 0)
		die("%s: %m", path);
	close(fd);
	return path;
}

static const char *keycode_option(const struct rig *rig, enum bridge_mode mode)
{
	if (mode != BRIDGE_ENCRYPTED)
		return "";
	return text("--keycode-file %s", rig_file(rig, "keycode", TEST_KEYCODE "\n"));
}

static void start_sim(struct rig *rig, enum bridge_mode mode, unsigned int number)
{
	rig_start_sim_at(rig, text("--%s %u --mac " TEST_MAC " %s",
				   mode == BRIDGE_FRAMES ? "tcp" : "words", number,
				   keycode_option(rig, mode)));
	sim(rig, "put all ka 01");
}

void bridge_start_sim(struct rig *rig, enum bridge_mode mode)
{
	start_sim(rig, mode, tcp_port());
}

const char *bridge_target(const struct rig *rig, enum bridge_mode mode)
{
	return text("%s %s://127.0.0.1:%u", keycode_option(rig, mode),
		    mode == BRIDGE_FRAMES ? "tcp" : "ip", tcp_port());
}

const char *bridge_waking(void)
{
	return text("--mac " TEST_MAC " --wake-address 127.0.0.1:%u", tcp_port());
}

void bridge_attach(struct rig *rig, const char *format, ...)
{
	char arguments[512], first_set[128], device[PATH_MAX];
	va_list list;
	FILE *paths;

	va_start(list, format);
	vsnprintf(arguments, sizeof(arguments), format, list);
	va_end(list);

	paths = fopen(rig_file(rig, "paths", ""), "re");
	rig->attach_pid =
		spawn("lgbridge %s >>%s/paths 2>%s/messages", arguments, rig->dir, rig->dir);
	if (!paths || !EVENTUALLY((clearerr(paths), fscanf(paths, "%127s", first_set) == 1)) ||
	    !realpath(text("%s/device", first_set), device))
		die("lgbridge %s did not attach: %s", arguments, bridge_log(rig));
	fclose(paths);
	snprintf(rig->tty, sizeof(rig->tty), "%s", strrchr(device, '/') + 1);

	if (!rig->keep_defaults) {
		tune(rig, "poll_ms", 0);
		tune(rig, "cache_ms", 0);
	}
}

const char *bridge_log(const struct rig *rig)
{
	const char *path = text("%s/messages", rig->dir);
	struct stat status;

	return !stat(path, &status) && !status.st_size ? "" : get(path);
}

bool bridge_logs(const struct rig *rig, const char *words)
{
	return EVENTUALLY(strstr(bridge_log(rig), words));
}

static int connect_to(unsigned int number)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_port = htons(number),
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), on = 1;

	if (fd < 0 || setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)) ||
	    connect(fd, (struct sockaddr *)&address, sizeof(address)))
		die("connecting to lgsim: %m");
	return fd;
}

int bridge_connect(void)
{
	return connect_to(tcp_port());
}

int bridge_bypass(struct rig *rig, enum bridge_mode mode)
{
	start_sim(rig, mode, tcp_port() + 1);
	return connect_to(tcp_port() + 1);
}
