// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/socket.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/commands/account.h"
#include "lgdisplayd/commands/reports.h"
#include "lgdisplayd/commands/scene.h"
#include "lgdisplayd/commands/schedule.h"

/* Of those that have yet to say what they want. A newcomer takes the place of the oldest. */
#define MOST_QUIET_CLIENTS 64
#define MOST_RUNNING_COMMANDS 64

static const struct {
	const char *name;
	void (*run)(struct command *command);
	bool is_for_root;
} commands[] = {
	{ "schedule", schedule_command },
	{ "week", week_command },
	{ "resume", resume_command },
	{ "scene", scene_command },
	{ "history", history_command },
	{ "uptime", uptime_command },
	{ "account add", account_add_command, true },
	{ "account token", account_token_command, true },
	{ "account list", account_list_command, true },
	{ "account remove", account_remove_command, true },
};

struct client {
	struct command command;
	int fd;
	sd_event_source *source;
	char *user;
	struct list_head place; /* among the quiet */
};

static struct list_head quiet_clients = { &quiet_clients, &quiet_clients };
static unsigned int quiet_count, running_count;
static int listener;

static void stop_listening_to(struct client *client)
{
	client->source = sd_event_source_disable_unref(client->source);
	list_del(&client->place);
	quiet_count--;
}

static void client_free(struct client *client)
{
	close(client->fd);
	if (client->command.out)
		fclose(client->command.out);
	json_object_put(client->command.arguments);
	free(client->command.message);
	free(client->user);
	free(client);
}

static void answer(struct command *command)
{
	struct client *client = container_of(command, struct client, command);

	if (!command->outcome && (fflush(command->out) || ferror(command->out)))
		server_send_answer(client->fd, OUTCOME_FAILED,
				   "the answer is too long: ask for less", -1);
	else
		server_send_answer(client->fd, command->outcome, command->message,
				   command->outcome ? -1 : fileno(command->out));
	running_count--;
	client_free(client);
}

static uid_t uid_of(int fd)
{
	struct ucred peer = { .uid = -1 };

	getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){ sizeof(peer) });
	return peer.uid;
}

/* Someone who tries the daemon out under their own name owns its files anyway. */
static bool is_root_or_us(int fd)
{
	return !uid_of(fd) || uid_of(fd) == geteuid();
}

static char *user_of(int fd)
{
	const struct passwd *user = getpwuid(uid_of(fd));

	return user && strcmp(user->pw_name, SCHEDULE_ORIGIN) != 0 ? copy_of(user->pw_name) :
								     text_of("uid %u", uid_of(fd));
}

static void run(struct client *client)
{
	struct command *command = &client->command;
	const char *name = json_text(command->arguments, "command") ?: "";
	size_t i = 0;

	while (i < ARRAY_SIZE(commands) && strcmp(commands[i].name, name) != 0)
		i++;
	if (++running_count > MOST_RUNNING_COMMANDS ||
	    !(command->out = fdopen(memfd_create("answer", MFD_CLOEXEC), "w"))) {
		command_end(command, OUTCOME_FAILED, copy_of("lgdisplayd is busy: try again"));
	} else if (i == ARRAY_SIZE(commands)) {
		command_end(
			command, OUTCOME_FAILED,
			copy_of("lgdisplayd does not know this command: restart it after an upgrade"));
	} else if (commands[i].is_for_root && !is_root_or_us(client->fd)) {
		command_end(command, OUTCOME_DENIED, copy_of("accounts are for root: use sudo"));
	} else if (!peer_is_trusted(client->fd)) {
		command_end(command, OUTCOME_DENIED, copy_of(SERVER_DENIED));
	} else {
		command->origin = client->user = user_of(client->fd);
		wall_clock_check();
		commands[i].run(command);
	}
}

static int on_request(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED, void *context)
{
	char *text __free(memory) = must(calloc(1, LONGEST_PACKET + 1));
	ssize_t length = recv(fd, text, LONGEST_PACKET, MSG_DONTWAIT | MSG_TRUNC);
	struct client *client = context;

	stop_listening_to(client);
	if (length > LONGEST_PACKET)
		server_send_answer(fd, OUTCOME_BAD_ARGUMENT, "the arguments are too long", -1);
	if (length <= 0 || length > LONGEST_PACKET) {
		client_free(client);
		return 0;
	}
	client->command.arguments = json_tokener_parse(text);
	run(client);
	return 0;
}

/* Below the schedules' own events, so that no flood of requests can hold those up. */
static int add_input(sd_event_source **source, int fd, sd_event_io_handler_t handler, void *context)
{
	int error = sd_event_add_io(SD_EVENT_DEFAULT, source, fd, EPOLLIN, handler, context);

	return error < 0 ? error : sd_event_source_set_priority(*source, SD_EVENT_PRIORITY_IDLE);
}

static int on_connection(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED,
			 void *daemon)
{
	int accepted = accept4(fd, NULL, NULL, SOCK_CLOEXEC);
	struct client *client;

	if (accepted < 0)
		return 0;
	if (quiet_count == MOST_QUIET_CLIENTS) {
		client = container_of(quiet_clients.next, struct client, place);
		stop_listening_to(client);
		client_free(client);
	}
	client = must(malloc(sizeof(*client)));
	*client = (struct client){ { daemon, .done = answer }, accepted };
	list_add_tail(&client->place, &quiet_clients);
	quiet_count++;
	add_input(&client->source, accepted, on_request, client);
	return 0;
}

static bool bind_to(bool is_abstract)
{
	const struct group *group = getgrnam("lgdisplay");
	struct sockaddr_un address;
	socklen_t size = server_address(&address, is_abstract);

	if (is_abstract)
		return !bind(listener, (struct sockaddr *)&address, size);
	unlink(address.sun_path);
	if (bind(listener, (struct sockaddr *)&address, size))
		return false;
	if (group && !chown(address.sun_path, -1, group->gr_gid))
		chmod(address.sun_path, 0660);
	return true;
}

char *socket_claim(void)
{
	int other = server_connect();

	if (other >= 0 || other == -EACCES) {
		close(other);
		return copy_of(
			"another lgdisplayd is running: stop it with 'sudo systemctl stop lgdisplayd'");
	}
	if (!mkdir(SERVER_DIRECTORY, 0755))
		chmod(SERVER_DIRECTORY, 0755);
	listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (listener < 0 || !(bind_to(false) || bind_to(true)) || listen(listener, SOMAXCONN))
		return text_of("cannot listen for lgctl: %s", strerror(errno));
	return NULL;
}

char *socket_serve(struct daemon *daemon)
{
	static sd_event_source *source;
	int error = add_input(&source, listener, on_connection, daemon);

	return error < 0 ? text_of("cannot listen for lgctl: %s", strerror(-error)) : NULL;
}
