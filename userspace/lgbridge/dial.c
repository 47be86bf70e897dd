// SPDX-License-Identifier: GPL-2.0-only
/* Resolves names, connects, and sends Wake-on-LAN, away from the main thread. */

#include "lgbridge/dial.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/service.h"

/* Long enough for one lost SYN. */
#define CONNECT_MS 1500
#define MAC_REPEATS 16
/* Nothing acknowledges the packet, and a broadcast on Wi-Fi is easily lost. */
#define WAKE_COPIES 3

struct job {
	const struct address *address;
	int pipe;
	const uint8_t *mac;
};

/* Held while packets go out, so that none can follow wake_cancel(). */
static pthread_mutex_t wake_lock = PTHREAD_MUTEX_INITIALIZER;
static milliseconds wake_deadline; /* 0 once cancelled */
static bool waking, wake_has_failed;

/* Signals are for the main thread. Returns 0 or an errno. */
static int start_job(void *(*work)(void *), struct job job)
{
	struct job *copy = must(malloc(sizeof(job)));
	sigset_t all, before;
	pthread_t thread;
	int error;

	*copy = job;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = pthread_create(&thread, NULL, work, copy);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	if (error)
		free(copy);
	else
		pthread_detach(thread);
	return error;
}

/* Returns NULL, or what went wrong. */
static const char *resolve(const struct address *address, int type, struct addrinfo **found)
{
	const struct addrinfo hints = { .ai_socktype = type, .ai_flags = AI_NUMERICSERV };
	char port[8];
	int error;

	snprintf(port, sizeof(port), "%u", address->port);
	error = getaddrinfo(address->host, port, &hints, found);
	if (!error)
		return NULL;
	*found = NULL;
	return error == EAI_SYSTEM ? strerror(errno) : gai_strerror(error);
}

static bool tune(int fd)
{
	/* A peer that vanishes while all is quiet is noticed within 16 s. */
	static const struct {
		int level, name, value;
	} settings[] = {
		{ IPPROTO_TCP, TCP_NODELAY, 1 },   { SOL_SOCKET, SO_KEEPALIVE, 1 },
		{ IPPROTO_TCP, TCP_KEEPIDLE, 10 }, { IPPROTO_TCP, TCP_KEEPINTVL, 2 },
		{ IPPROTO_TCP, TCP_KEEPCNT, 3 },
	};
	/* However the socket comes to be closed, what it has not sent is discarded. */
	static const struct linger abortive = { .l_onoff = 1, .l_linger = 0 };

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		if (setsockopt(fd, settings[i].level, settings[i].name, &settings[i].value,
			       sizeof(int)))
			return false;
	}
	return !setsockopt(fd, SOL_SOCKET, SO_LINGER, &abortive, sizeof(abortive));
}

/* Returns the socket, or a negative errno. */
static int connect_to(const struct addrinfo *peer)
{
	int fd = socket(peer->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	struct pollfd connected = { .fd = fd, .events = POLLOUT };
	socklen_t size = sizeof(int);
	int error = ETIMEDOUT;

	if (fd < 0)
		return -errno;
	if (!tune(fd) || (connect(fd, peer->ai_addr, peer->ai_addrlen) && errno != EINPROGRESS))
		error = errno;
	else if (poll(&connected, 1, CONNECT_MS) > 0)
		getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size);
	if (!error)
		return fd;
	close(fd);
	return -error;
}

static struct dial_result result_of(int fd, const char *problem)
{
	struct dial_result result = { .fd = fd < 0 ? -1 : fd };

	if (fd < 0)
		snprintf(result.problem, sizeof(result.problem), "%s", problem ?: strerror(-fd));
	return result;
}

struct dial_result dial_and_wait(const struct address *address)
{
	struct addrinfo *found;
	const char *problem = resolve(address, SOCK_STREAM, &found);
	int fd = -1;

	for (const struct addrinfo *peer = found; peer && fd < 0; peer = peer->ai_next)
		fd = connect_to(peer);
	if (found)
		freeaddrinfo(found);
	return result_of(fd, problem);
}

static void finish_dial(int pipe, struct dial_result result)
{
	if (write(pipe, &result, sizeof(result)) < 0 && result.fd >= 0)
		close(result.fd);
}

static void *dial_job(void *argument)
{
	struct job *job = argument;

	finish_dial(job->pipe, dial_and_wait(job->address));
	free(job);
	return NULL;
}

void dial(const struct address *address, int pipe)
{
	int error = start_job(dial_job, (struct job){ .address = address, .pipe = pipe });

	if (error)
		finish_dial(pipe, result_of(-error, NULL));
}

/* Returns NULL, or what went wrong. */
static const char *send_magic_packet(const struct addrinfo *peer, const uint8_t *mac)
{
	int fd = socket(peer->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0), on = 1;
	bool sent = fd >= 0 && !setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &on, sizeof(on));
	uint8_t packet[1 + MAC_REPEATS][MAC_BYTES];
	const char *problem;

	memset(packet[0], 0xff, MAC_BYTES);
	for (int i = 1; i <= MAC_REPEATS; i++)
		memcpy(packet[i], mac, MAC_BYTES);
	for (int i = 0; i < WAKE_COPIES && sent; i++)
		sent = sendto(fd, packet, sizeof(packet), 0, peer->ai_addr, peer->ai_addrlen) > 0;
	problem = sent ? NULL : strerror(errno);
	if (fd >= 0)
		close(fd);
	return problem;
}

static void *wake_job(void *argument)
{
	struct job *job = argument;
	struct addrinfo *found;
	const char *problem = resolve(job->address, SOCK_DGRAM, &found);
	bool sent = false;

	pthread_mutex_lock(&wake_lock);
	for (const struct addrinfo *peer = found; peer; peer = peer->ai_next) {
		problem = clock_ms() > wake_deadline ? "looking up the name took too long" :
						       send_magic_packet(peer, job->mac);
		sent = sent || !problem;
	}
	if (!sent && wake_deadline && !wake_has_failed)
		say_at(LOG_WARNING, "cannot send Wake-on-LAN to %s: %s; check --wake-address",
		       job->address->host, problem);
	if (wake_deadline)
		wake_has_failed = !sent;
	waking = false;
	pthread_mutex_unlock(&wake_lock);

	if (found)
		freeaddrinfo(found);
	free(job);
	return NULL;
}

void wake(const struct wake_target *target, milliseconds deadline)
{
	struct job job = { .address = &target->address, .mac = target->mac };
	int error;

	pthread_mutex_lock(&wake_lock);
	wake_deadline = deadline;
	error = waking ? 0 : start_job(wake_job, job);
	waking = !error;
	pthread_mutex_unlock(&wake_lock);
	if (error)
		say_at(LOG_ERR, "cannot send Wake-on-LAN: %s", strerror(error));
}

void wake_cancel(void)
{
	pthread_mutex_lock(&wake_lock);
	wake_deadline = 0;
	pthread_mutex_unlock(&wake_lock);
}
