// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "control.h"
#include "network.h"
#include "orders.h"
#include "wire.h"

#define LONGEST_COMMAND 65536

struct client {
	struct watch watch;
	struct bytes line;
};

static struct sockaddr_un address = { .sun_family = AF_UNIX };
static struct watch listener;

/* Runs the command and answers it. Returns false if the client does not take the answer. */
static bool answer_line(struct client *client, nanoseconds now)
{
	SCOPED struct bytes answer = { 0 };

	bytes_add(&client->line, "", 0);
	client->line.data[strcspn(client->line.data, "\r")] = '\0';
	wire_run(now);
	if (client->line.length < LONGEST_COMMAND)
		orders_run(client->line.data, now, &answer);
	else
		bytes_printf(&answer, "error the line is too long");
	network_run(now, wire_run(now));
	bytes_clear(&client->line);
	bytes_add(&answer, "\n", 1);
	return write(client->watch.fd, answer.data, answer.length) == (ssize_t)answer.length;
}

static void client_ready(struct watch *watch, nanoseconds now)
{
	struct client *client = (struct client *)watch;
	bool listening = true;
	char data[1024];
	ssize_t length;

	do {
		length = read(watch->fd, data, sizeof(data));
		if (length < 0 && errno == EAGAIN)
			return;
		now = loop_now();
		for (ssize_t i = 0; i < length && listening; i++) {
			if (data[i] == '\n')
				listening = answer_line(client, now);
			else if (client->line.length < LONGEST_COMMAND)
				bytes_add(&client->line, &data[i], 1);
		}
	} while (length > 0 && listening);

	close(watch->fd);
	bytes_clear(&client->line);
	free(client);
}

static void accept_clients(struct watch *watch, nanoseconds now)
{
	int fd;

	(void)now;
	while ((fd = accept4(watch->fd, NULL, NULL, SOCK_NONBLOCK)) >= 0) {
		struct client *client = must(calloc(1, sizeof(*client)));

		client->watch = (struct watch){ fd, client_ready };
		loop_watch(&client->watch);
	}
}

/* Returns -1 if nobody listens there. */
static int connect_to(const char *path)
{
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	if (strlen(path) >= sizeof(address.sun_path))
		errx(1, "%s is too long for a socket: choose a shorter path", path);
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

static void remove_socket(void)
{
	unlink(address.sun_path);
}

void control_listen(const char *path)
{
	struct stat status;

	if (connect_to(path) >= 0)
		errx(1, "%s is in use: stop its program, or choose another path", path);
	if (errno == ECONNREFUSED && !lstat(path, &status) && S_ISSOCK(status.st_mode))
		remove_socket();

	listener =
		(struct watch){ socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0), accept_clients };
	if (bind(listener.fd, (struct sockaddr *)&address, sizeof(address)) ||
	    listen(listener.fd, SOMAXCONN))
		err(1, "cannot make the control socket %s", path);
	atexit(remove_socket);
	loop_watch(&listener);
}

int control_tell(const char *path, const char *command)
{
	int fd = connect_to(path), status;
	char *answer = NULL;
	size_t size = 0;
	FILE *stream;

	if (fd < 0)
		err(1, "is lgsim running with --control %s? Cannot connect", path);
	stream = fdopen(fd, "r");
	if (!stream || dprintf(fd, "%s\n", command) < 0 || getline(&answer, &size, stream) < 0)
		errx(1, "no answer on %s: is it lgsim's control socket?", path);
	fputs(answer, stdout);
	status = strncmp(answer, "ok", 2) != 0;
	free(answer);
	fclose(stream);
	return status;
}
