// SPDX-License-Identifier: GPL-2.0-only
/*
 * How lgmqtt gets to its broker, and what it says when it cannot.
 * Needs: mosquitto sbin/mosquitto
 * Needs: mosquitto bin/mosquitto_passwd
 * Needs: mosquitto-clients bin/mosquitto_pub
 * Needs: mosquitto-clients bin/mosquitto_sub
 * Needs: openssl bin/openssl
 */

#include <netinet/in.h>
#include <unistd.h>

#include "program.h"
#include "rig/broker.h"

#define BROKER (&self->broker)
#define PASSWORD "open se#same"
#define LOGIN "--user pi --password-file /tmp/password "
#define GUARDED "allow_anonymous false\npassword_file /tmp/passwords\n"
#define TLS "certfile /tmp/localhost.crt\nkeyfile /tmp/localhost.key\n"

FIXTURE(login)
{
	struct broker broker;
};

static void make_certificate(const char *name)
{
	if (!exists(text("/tmp/%s.crt", name)))
		run(NULL,
		    "cd /tmp; openssl req -config /dev/null -x509 -newkey ec -pkeyopt"
		    " ec_paramgen_curve:P-256 -nodes -subj /CN=%s -addext subjectAltName=DNS:localhost"
		    " -keyout %s.key -out %s.crt",
		    name, name, name);
}

FIXTURE_SETUP(login)
{
	self->broker = (struct broker){};
	make_certificate("localhost");
	make_certificate("stranger");
	write_file("/tmp/password", PASSWORD "\r\n");
	write_file("/tmp/rules", "user pi\ntopic read #\n");
	if (!exists("/tmp/passwords"))
		run(NULL, "mosquitto_passwd -c -b /tmp/passwords pi '" PASSWORD "'");
	broker_start(BROKER, "listener 1884 127.0.0.1\n" GUARDED "listener 1885 127.0.0.1\n" GUARDED
			     "acl_file /tmp/rules\nlistener 8883 127.0.0.1\n" GUARDED TLS);
	broker_listen(BROKER);
}

FIXTURE_TEARDOWN(login)
{
	lgmqtt_stop(BROKER, SIGTERM);
	broker_stop(BROKER);
}

TEST_F(login, with_a_password_over_tls)
{
	write_file("/tmp/lgmqtt.conf",
		   "[mqtt]\nbroker = mqtts://localhost\nuser = pi\n"
		   "password_file = /tmp/password\nca_file = /tmp/localhost.crt\n");
	lgmqtt_start(BROKER, "--config /tmp/lgmqtt.conf");
	EXPECT_TRUE(comes_to(OURS "status", "online"));
	publish(OURS "attic/power/set", "-m on");
	EXPECT_TRUE(comes_to(OURS "attic/power/result", "no set is named 'attic'"));
	EXPECT_RUN(1, "",
		   "lgmqtt -c /tmp/lgmqtt.conf --check | cat - " LGMQTT_LOG
		   " /proc/%d/cmdline | grep se#same",
		   BROKER->lgmqtt_pid);
	EXPECT_EQ(0, lgmqtt_stop(BROKER, SIGTERM));
	EXPECT_TRUE(comes_to(OURS "status", "offline"));
}

TEST_F(login, each_failure_is_named_once_and_never_gets_online)
{
	static const char *const failures[][2] = {
		{ "mqtt://127.0.0.1:1", "Connection refused" },
		{ "mqtt://127.0.0.1:1884",
		  "it refused the login: Not authorized; check the user*" },
		{ "--user tau --password-file /tmp/password mqtt://localhost:1884", "it refused*" },
		{ LOGIN "--ca-file /tmp/localhost.crt mqtts://127.0.0.1",
		  "its certificate is refused: IP address mismatch*" },
		{ LOGIN "--ca-file /tmp/localhost.crt mqtts://elsewhere",
		  "its certificate is refused: hostname mismatch*" },
		{ LOGIN "--ca-file /tmp/stranger.crt mqtts://localhost",
		  "its certificate is refused: self-signed certificate*" },
		{ LOGIN "mqtts://localhost",
		  "its certificate is refused: self-signed certificate*" },
		{ LOGIN "mqtts://localhost:1884",
		  "the TLS handshake failed; check that this port*" },
		{ LOGIN "mqtt://localhost:8883", "*mqtts://*" },
	};
	pid_t pids[COUNT_OF(failures)];

	run(NULL, "echo 127.0.0.1 elsewhere >>/etc/hosts; rm -f /tmp/said*");
	for (size_t i = 0; i < COUNT_OF(failures); i++)
		pids[i] = spawn("lgmqtt --host-name pi %s 2>/tmp/said%zu", failures[i][0], i);
	/* Wait until some have tried twice, to see that a retry logs nothing more. */
	EXPECT_TRUE(EVENTUALLY(
		atoi(run(NULL, "grep -c 'New connection from' /tmp/mosquitto.log")) >= 14));
	for (size_t i = 0; i < COUNT_OF(failures); i++) {
		EXPECT_TRUE(EVENTUALLY(*run(NULL, "cat /tmp/said%zu", i)));
		EXPECT_EQ(0, stop(pids[i], SIGTERM));
		EXPECT_RUN(0,
			   text("lgmqtt: cannot connect to *: %s; trying again until it works",
				failures[i][1]),
			   "cat /tmp/said%zu", i);
		EXPECT_RUN(0, "1", "wc -l </tmp/said%zu", i);
	}
	EXPECT_STREQ("", heard(OURS "status"));
}

TEST_F(login, it_waits_for_a_broker_that_is_down)
{
	broker_stop(BROKER);
	EXPECT_RUN(0, "lgmqtt: cannot connect to *",
		   "lgmqtt --background --host-name pi " BROKER_URL);
	broker_start(BROKER, "");
	broker_listen(BROKER);
	EXPECT_TRUE(comes_to(OURS "status", "online"));
	EXPECT_RUN(0, "", "killall lgmqtt");
	EXPECT_TRUE(comes_to(OURS "status", "offline"));
}

TEST_F(login, access_rules_that_shut_it_out_are_named)
{
	lgmqtt_start(BROKER, LOGIN "mqtt://localhost:1885");
	EXPECT_TRUE(EVENTUALLY(strstr(contents(LGMQTT_LOG), "access rules")));
	EXPECT_RUN(0, "*does not let us publish lgdisplay/pi/status: Not authorized*",
		   "cat " LGMQTT_LOG);
}

TEST(bad_arguments_get_a_cure_and_never_show_the_password)
{
	static const struct {
		int status;
		const char *arguments, *said;
	} faults[] = {
		{ 2, "", "no broker is named*" },
		{ 2, "mqtt://pi:sesame@localhost", "broker takes mqtt://*no user or password*" },
		{ 2, "--password sesame " BROKER_URL, "a password does not belong here*" },
		{ 2, "--pasword=sesame " BROKER_URL, "*option*" },
		{ 2, "--ca-file /tmp/empty " BROKER_URL, "a ca_file is for TLS*" },
		{ 1, "--user pi --password-file sesame " BROKER_URL,
		  "cannot read the password file: No such*" },
		{ 1, "--user pi --password-file /tmp/two " BROKER_URL,
		  "/tmp/two must hold only the password*" },
		{ 1, "--ca-file /tmp/two mqtts://localhost", "/tmp/two holds no certificate*" },
		{ 1, "--config /tmp/two", "/tmp/two:1: expected KEY = VALUE*" },
		{ 1, "--config /tmp/none", "cannot read /tmp/none: *" },
	};

	write_file("/tmp/two", "sesame\nsesame\n");
	for_each_item(fault, faults) {
		EXPECT_RUN(fault->status, text("lgmqtt: %s", fault->said), "lgmqtt --check %s",
			   fault->arguments);
		EXPECT_EQ(NULL, strstr(run(NULL, "lgmqtt --check %s", fault->arguments), "sesame"));
	}
}

/*
 * A broker on port 1886 that answers a login with these bytes, and then only listens. Returns what
 * lgmqtt has sent it by the time that its log matches @said.
 */
static size_t play_broker(const char *answer, size_t length, const char *said, char heard[4096])
{
	struct sockaddr_in address = { AF_INET, htons(1886), { htonl(INADDR_LOOPBACK) } };
	int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), client;
	struct broker broker = {};
	ssize_t count;

	setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));
	if (bind(listener, (struct sockaddr *)&address, sizeof(address)) || listen(listener, 1))
		die("cannot listen: %m");
	lgmqtt_start(&broker, "mqtt://127.0.0.1:1886");
	client = accept(listener, NULL, NULL);
	if (read(client, heard, 4096) <= 0 || write(client, answer, length) < 0 ||
	    !EVENTUALLY(!fnmatch(said, contents(LGMQTT_LOG), 0)))
		die("lgmqtt said: %s", contents(LGMQTT_LOG));
	count = recv(client, heard, 4096, MSG_DONTWAIT);
	lgmqtt_stop(&broker, SIGKILL);
	close(client);
	close(listener);
	return count < 0 ? 0 : count;
}

TEST(other_brokers_are_understood)
{
	static const char old_refusal[] = "\x20\x02\x00\x01";
	static const char welcome_and_goodbye[] = "\x20\x03\x00\x00\x00\xe0\x02\x87\x00";
	char heard[4096];
	const char *filter;
	size_t length;

	play_broker(old_refusal, sizeof(old_refusal) - 1, "*needs MQTT 5*", heard);
	length = play_broker(welcome_and_goodbye, sizeof(welcome_and_goodbye) - 1,
			     "*it disconnected us: Not authorized*", heard);

	/* A subscription's options follow its filter, and 4 is No Local. */
	filter = memmem(heard, length, "/+/profile", strlen("/+/profile"));
	ASSERT_NE(NULL, filter);
	EXPECT_EQ(0, filter[strlen("/+/profile")] & 4);
}

TEST_HARNESS_MAIN
