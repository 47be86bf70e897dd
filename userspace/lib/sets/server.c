// SPDX-License-Identifier: GPL-2.0-only
#include "sets/server.h"

#include <errno.h>
#include <grp.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"

#define CONNECT_WITHIN_S 10

/* A message with room for one descriptor. */
struct packet {
	struct msghdr header;
	struct iovec text;
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
};

static void make_packet(struct packet *packet, const char *text, size_t size)
{
	*packet = (struct packet){ { .msg_iov = &packet->text,
				     .msg_iovlen = 1,
				     .msg_control = packet->control,
				     .msg_controllen = sizeof(packet->control) },
				   { (void *)text, size } };
}

socklen_t server_address(struct sockaddr_un *address, bool is_abstract)
{
	*address = (struct sockaddr_un){ AF_UNIX, SERVER_DIRECTORY "/socket" };
	if (is_abstract)
		address->sun_path[0] = '\0';
	return offsetof(struct sockaddr_un, sun_path) + strlen(SERVER_DIRECTORY "/socket");
}

bool peer_is_trusted(int socket)
{
	const struct group *group = getgrnam("lgdisplay");
	gid_t groups[1024];
	struct ucred peer;
	socklen_t size = sizeof(peer), groups_size = sizeof(groups);

	if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size))
		return false;
	if (!peer.uid || peer.uid == geteuid() || (group && peer.gid == group->gr_gid))
		return true;
	if (!group || getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, groups, &groups_size))
		return false;
	for (size_t i = 0; i < groups_size / sizeof(gid_t); i++) {
		if (groups[i] == group->gr_gid)
			return true;
	}
	return false;
}

/* Anyone can take an abstract address, so whoever has it must be someone whom we trust. */
static int connect_to(bool is_abstract)
{
	const struct timeval patience = { CONNECT_WITHIN_S };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), error = ECONNREFUSED;
	struct sockaddr_un address;
	socklen_t size = server_address(&address, is_abstract);

	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	if (fd < 0 || connect(fd, (struct sockaddr *)&address, size))
		error = errno;
	else if (!is_abstract || peer_is_trusted(fd))
		return fd;
	if (fd >= 0)
		close(fd);
	return error == ENOENT ? -ECONNREFUSED : -error;
}

int server_connect(void)
{
	int fd = connect_to(false);

	return fd == -ECONNREFUSED ? connect_to(true) : fd;
}

static struct server_answer receive_answer(int fd)
{
	char *text __free(memory) = must(calloc(1, LONGEST_PACKET + 1));
	json_object *object __free(json) = NULL;
	struct server_answer answer = {};
	struct packet packet;
	ssize_t length;
	int output;

	make_packet(&packet, text, LONGEST_PACKET);
	length = TEMP_FAILURE_RETRY(recvmsg(fd, &packet.header, MSG_CMSG_CLOEXEC));
	if (length <= 0)
		return (struct server_answer){
			OUTCOME_FAILED, copy_of(length && errno == EAGAIN ?
							"lgdisplayd does not answer" :
							"lgdisplayd ended before it had answered")
		};
	object = json_tokener_parse(text);
	answer.outcome = json_number(object, "outcome");
	answer.message = copy_of(json_text(object, "message"));
	if (CMSG_FIRSTHDR(&packet.header)) {
		memcpy(&output, CMSG_DATA(CMSG_FIRSTHDR(&packet.header)), sizeof(output));
		answer.output = must(fdopen(output, "r"));
		rewind(answer.output);
	}
	if (!answer.output && !answer.message)
		return (struct server_answer){ OUTCOME_FAILED,
					       copy_of("lgdisplayd's answer made no sense") };
	return answer;
}

struct server_answer server_ask(json_object *request, unsigned int timeout_s)
{
	const char *text = json_object_to_json_string_ext(request, JSON_C_TO_STRING_PLAIN);
	const struct timeval patience = { timeout_s };
	struct server_answer answer;
	int fd = server_connect();

	if (fd == -ECONNREFUSED)
		return (struct server_answer){
			OUTCOME_NO_SERVER,
			copy_of("lgdisplayd is not running: install lgdisplay-server, write /etc/lgdisplayd.conf, and run 'sudo systemctl start lgdisplayd'")
		};
	if (fd == -EACCES)
		return (struct server_answer){ OUTCOME_DENIED, copy_of(SERVER_DENIED) };
	if (fd < 0)
		return (struct server_answer){
			OUTCOME_FAILED, text_of("cannot reach lgdisplayd: %s", strerror(-fd))
		};
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	if (send(fd, text, strlen(text), MSG_NOSIGNAL) < 0)
		answer =
			(struct server_answer){ OUTCOME_FAILED, text_of("cannot ask lgdisplayd: %s",
									strerror(errno)) };
	else
		answer = receive_answer(fd);
	close(fd);
	return answer;
}

json_object *server_answer_json(const struct server_answer *answer)
{
	return answer->output ? json_object_from_fd(fileno(answer->output)) : NULL;
}

void server_answer_free(struct server_answer *answer)
{
	free(answer->message);
	if (answer->output)
		fclose(answer->output);
	*answer = (struct server_answer){};
}

void server_send_answer(int socket, enum outcome outcome, const char *message, int output)
{
	json_object *object __free(json) = must(json_object_new_object());
	struct cmsghdr *rights;
	struct packet packet;
	const char *text;

	json_add(object, "outcome", json_object_new_int(outcome));
	json_add_text(object, "message", message);
	text = json_object_to_json_string(object);
	make_packet(&packet, text, strlen(text));
	rights = CMSG_FIRSTHDR(&packet.header);
	*rights = (struct cmsghdr){ .cmsg_len = CMSG_LEN(sizeof(output)),
				    .cmsg_level = SOL_SOCKET,
				    .cmsg_type = SCM_RIGHTS };
	memcpy(CMSG_DATA(rights), &output, sizeof(output));
	if (output < 0)
		packet.header.msg_controllen = 0;
	sendmsg(socket, &packet.header, MSG_DONTWAIT | MSG_NOSIGNAL);
}
