// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgbridge as a program, and carrying serial frames.
 * Needs: ser2net sbin/ser2net
 */

#include <arpa/inet.h>
#include <arpa/nameser.h>
#include <poll.h>

#include "rig/suite.h"
#include "rig/bridge.h"

FIXTURE(bridge)
{
	struct rig rig;
	bool loopback_is_down;
};

FIXTURE_SETUP(bridge)
{
	self->rig = (struct rig){ .sim_sets = "1:signage" };
}

FIXTURE_TEARDOWN(bridge)
{
	if (self->loopback_is_down)
		run(NULL, "ip link set lo up");
	rig_stop(RIG);
}

static void start(struct rig *rig)
{
	bridge_start_sim(rig, BRIDGE_FRAMES);
	bridge_attach(rig, "--set 1:signage %s", bridge_target(rig, BRIDGE_FRAMES));
	if (!becomes("set01/power", "on"))
		die("the set does not answer");
	wire(rig);
}

/* On 127.0.0.1. */
static int open_server(int type, unsigned int number)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_port = htons(number),
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, type | SOCK_CLOEXEC, 0);

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) ||
	    (type == SOCK_STREAM && listen(fd, 1)))
		die("port %u: %m", number);
	return fd;
}

/* Answers one look-up, which is a query for each address family, with 127.0.0.1 alone. */
static void resolve_to_loopback(int name_server)
{
	static const unsigned char record[] = {
		0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, 127, 0, 0, 1
	};

	for (int query = 0; query < 2; query++) {
		struct sockaddr_in client;
		socklen_t size = sizeof(client);
		unsigned char message[512];
		ssize_t length = recvfrom(name_server, message, sizeof(message) - sizeof(record), 0,
					  (struct sockaddr *)&client, &size);

		if (length < NS_HFIXEDSZ + NS_QFIXEDSZ)
			die("no query: %m");
		((HEADER *)message)->qr = ((HEADER *)message)->ra = 1;
		if (message[length - 3] == ns_t_a) {
			((HEADER *)message)->ancount = htons(1);
			memcpy(message + length, record, sizeof(record));
			length += sizeof(record);
		}
		sendto(name_server, message, length, 0, (struct sockaddr *)&client, size);
	}
}

static bool has_socket_to_display(const char *state)
{
	return strstr(get("/proc/net/tcp"), text(":%04X %s ", tcp_port(), state));
}

static const char *status_of(const struct rig *rig)
{
	return get(text("/proc/%d/status", rig->attach_pid));
}

TEST_F(bridge, frames_pass_unchanged_to_port_9761)
{
	RIG->sim_sets = "1,1000:signage";
	rig_start_sim_at(RIG, "--tcp 9761");
	bridge_attach(RIG, "--set 1,1000:signage tcp://127.0.0.1");

	EXPECT_PUT("ok", "set1000/volume", "30");
	EXPECT_TRUE(wire_shows(RIG, "kf 3E8 1E\r"));
	EXPECT_GET("40", "set01/temperature");
	sim(RIG, "quirk all split_ms 16");
	EXPECT_GET("30", "set1000/volume");

	EXPECT_EQ(0, rig_detach(RIG));
	EXPECT_FALSE(exists("set01"));
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(bridge, the_remote_control_raises_an_event)
{
	int uevents;

	start(RIG);
	uevents = uevents_open();
	tune(RIG, "poll_ms", 100);
	sim(RIG, "press 1 power");
	EXPECT_STREQ("power=off", next_change(uevents, "set01", PATIENCE_MS));
}

TEST_F(bridge, a_chain_behind_ser2net_is_scanned_and_used)
{
	const char *settings;
	pid_t ser2net;
	int other;

	RIG->line = LINE_UART;
	RIG->sim_sets = "2,5";
	rig_start_sim(RIG);
	*RIG->tty = '\0';
	/* ser2net uses AI_ADDRCONFIG, which needs an IPv4 address other than 127.0.0.1. */
	run(NULL, "ip address add 127.0.0.2/8 dev lo");
	settings = text("connection: &displays\n"
			"  accepter: tcp,127.0.0.1,%u\n"
			"  connector: serialdev,%s,9600n81,local\n"
			"  options:\n"
			"    kickolduser: true\n",
			tcp_port(), RIG->device);
	ser2net = spawn("ser2net -n -u -c %s", rig_file(RIG, "ser2net.yaml", settings));
	ASSERT_TRUE(EVENTUALLY(
		strstr(get("/proc/net/tcp"), text(":%04X 00000000:0000 0A", tcp_port()))));

	/* ser2net listens some time before it serves, which delays the first replies. */
	bridge_attach(RIG, "--timeout-ms 8000 %s", bridge_target(RIG, BRIDGE_FRAMES));
	tune(RIG, "timeout_ms", 1000);
	EXPECT_FALSE(exists("set01"));
	EXPECT_GET("hdmi1", "set02/input");
	EXPECT_PUT("ok", "set05/input", "hdmi2");
	EXPECT_STREQ("91", sim(RIG, "get 5 xb"));

	/* ser2net gives the line to the newest connection, so the bridge must connect again. */
	other = bridge_connect();
	EXPECT_TRUE(becomes("set05/input", "hdmi2"));
	close(other);
	stop(ser2net, SIGKILL);
}

TEST_F(bridge, a_signal_ends_a_scan_quietly)
{
	bridge_start_sim(RIG, BRIDGE_FRAMES);
	RIG->attach_pid =
		spawn("lgbridge %s >%s/messages 2>&1", bridge_target(RIG, BRIDGE_FRAMES), RIG->dir);
	ASSERT_TRUE(wire_shows(RIG, "ka 02 FF\r"));
	EXPECT_NE(NULL, strstr(status_of(RIG), "Uid:\t65534\t65534\t65534"));

	EXPECT_EQ(0, rig_detach(RIG));
	EXPECT_STREQ("", bridge_log(RIG));
	EXPECT_EQ(0, occurrences(wire(RIG), "ka 63 FF"));
	EXPECT_STREQ("", run(NULL, "ls " PORTS "; pidof lgbridge"));
}

TEST_F(bridge, names_and_ipv6_work)
{
	/* localhost is ::1 and 127.0.0.1, so in one case the bridge must try a second address. */
	static const char *const cases[][2] = {
		{ "[::1]", "[::1]" },
		{ "[::1]", "localhost" },
		{ "127.0.0.1", "localhost" },
		{ "127.0.0.10", "127.000.000.010" },
	};

	setenv("RESOLV_MULTI", "on", 1);
	for_each_item(hosts, cases) {
		rig_start_sim_at(RIG, text("--tcp %s:%u", (*hosts)[0], tcp_port()));
		bridge_attach(RIG, "--set 1 tcp://%s:%u", (*hosts)[1], tcp_port());
		EXPECT_GET("10", "set01/volume");
		rig_stop(RIG);
	}
}

TEST_F(bridge, a_silent_name_server_holds_nothing_up)
{
	int name_server = open_server(SOCK_DGRAM, 53);
	struct call *call;
	char query[512];

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	sim(RIG, "put 1 ka 00");
	setenv("RES_OPTIONS", "timeout:30 attempts:5", 1);
	bridge_attach(RIG, "--set 1 %s tcp://display.test", bridge_waking());
	ASSERT_TRUE(EVENTUALLY(recv(name_server, query, sizeof(query), MSG_DONTWAIT) > 0));

	call = call_start("set01/power", "on");
	EXPECT_TRUE(EVENTUALLY(!strcmp("01", sim(RIG, "get 1 ka"))));
	EXPECT_EQ(0, rig_detach(RIG));
	EXPECT_STREQ("!ENODEV", call_result(call));
}

TEST_F(bridge, an_absent_display_is_silent_and_gets_no_old_command)
{
	bridge_start_sim(RIG, BRIDGE_FRAMES);
	sim(RIG, "quirk 1 standby_offline on");
	sim(RIG, "put 1 ka 00");
	bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
	tune(RIG, "timeout_ms", 300);
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GET("silent", "set01/link");
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "30");

	sim(RIG, "press 1 power");
	EXPECT_TRUE(bridge_logs(RIG, "connected to"));
	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_STREQ("0a", sim(RIG, "get 1 kf"));
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "cannot reach"));
}

TEST_F(bridge, wake_on_lan_powers_signage_on)
{
	bridge_start_sim(RIG, BRIDGE_FRAMES);
	sim(RIG, "quirk 1 standby_offline on");
	sim(RIG, "put 1 ka 00");
	bridge_attach(RIG, "--set 1 %s %s", bridge_waking(), bridge_target(RIG, BRIDGE_FRAMES));
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(bridge, a_slow_wake_on_lan_does_not_undo_a_power_off)
{
	int name_server = open_server(SOCK_DGRAM, 53);

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	setenv("RES_OPTIONS", "timeout:30", 1);
	bridge_attach(RIG, "--set 1 --mac " TEST_MAC " --wake-address wake.test:%u %s", tcp_port(),
		      bridge_target(RIG, BRIDGE_FRAMES));
	tune(RIG, "timeout_ms", 30000);
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/power", "off");
	resolve_to_loopback(name_server);
	ASSERT_TRUE(EVENTUALLY(strstr(status_of(RIG), "Threads:\t1\n")));
	EXPECT_GET("off", "set01/power");

	/* With no power-off after it, the same slow look-up does wake the set. */
	sim(RIG, "quirk 1 ignore ka");
	call_start("set01/power", "on");
	resolve_to_loopback(name_server);
	EXPECT_TRUE(EVENTUALLY(!strcmp("01", sim(RIG, "get 1 ka"))));
}

TEST_F(bridge, a_dropped_idle_connection_is_back_for_the_next_key)
{
	start(RIG);
	for (int round = 0; round < 3; round++) {
		sim(RIG, "hangup");
		sleep_ms(100);
		ASSERT_TRUE(EVENTUALLY(has_socket_to_display("01")));
		/* The thread that connects ends once it has handed the socket over. */
		ASSERT_TRUE(EVENTUALLY(strstr(status_of(RIG), "Threads:\t1\n")));
		EXPECT_PUT("ok", "set01/key", "ok");
	}
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(bridge, a_peer_that_hangs_up_is_tried_less_and_less_often)
{
	struct pollfd server = { .fd = open_server(SOCK_STREAM, tcp_port()), .events = POLLIN };
	double began = now_ms();

	RIG->attach_pid =
		spawn("lgbridge --config %s >/dev/null",
		      rig_file(RIG, "quiet.conf",
			       text("[port]\ndevice = tcp://127.0.0.1:%u\npoll_ms = 0\n[set 1]\n",
				    tcp_port())));
	for (int attempt = 0; attempt < 6; attempt++) {
		ASSERT_EQ(1, poll(&server, 1, PATIENCE_MS));
		close(accept(server.fd, NULL, NULL));
		if (!attempt)
			began = now_ms();
	}
	EXPECT_GT(now_ms() - began, 1400);
}

/* TCP would keep the frame, and deliver it once the network is back. */
TEST_F(bridge, a_command_that_failed_in_an_outage_never_arrives)
{
	start(RIG);
	tune(RIG, "timeout_ms", 2000);
	self->loopback_is_down = true;
	run(NULL, "ip link set lo down");
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "volume_up");
	/* No socket that is open (01) or closing (04) may be left to deliver the frame. */
	EXPECT_FALSE(has_socket_to_display("01") || has_socket_to_display("04"));
	run(NULL, "ip link set lo up");

	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_EQ(0, occurrences(wire(RIG), "mc "));
}

TEST_F(bridge, a_command_that_failed_while_it_was_stopped_never_arrives)
{
	start(RIG);
	kill(RIG->attach_pid, SIGSTOP);
	ASSERT_TRUE(EVENTUALLY(strstr(status_of(RIG), "(stopped)")));
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "volume_up");
	kill(RIG->attach_pid, SIGCONT);

	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_EQ(0, occurrences(wire(RIG), "mc "));
}

TEST_F(bridge, a_dead_peer_is_noticed_with_no_traffic)
{
	start(RIG);
	self->loopback_is_down = true;
	run(NULL, "ip link set lo down");
	sleep_ms(10000);
	EXPECT_TRUE(bridge_logs(RIG, "cannot reach"));
}

TEST_F(bridge, a_reply_cut_by_a_hangup_is_not_completed_later)
{
	struct call *call;

	start(RIG);
	tune(RIG, "timeout_ms", 5000);
	sim(RIG, "script 1 kf 1 0 f 01 OK1");
	call = call_blocked("set01/volume", NULL);
	ASSERT_TRUE(wire_shows(RIG, "kf 01 FF\r"));
	sim(RIG, "hangup");
	while (!call->ended) {
		sleep_ms(50);
		sim(RIG, "send x 02 OK05x");
	}
	EXPECT_STRNE("1", call_result(call));
}

static bool sleeps_through(struct rig *rig, unsigned int ms)
{
	const char *before = strstr(status_of(rig), "voluntary_ctxt_switches");

	sleep_ms(ms);
	return before && strstr(status_of(rig), before) && strstr(status_of(rig), "(sleeping)");
}

TEST_F(bridge, it_has_no_privilege_and_does_not_wake_when_idle)
{
	start(RIG);
	EXPECT_NE(NULL, strstr(status_of(RIG), "Uid:\t65534\t65534\t65534"));
	EXPECT_NE(NULL, strstr(status_of(RIG), "Gid:\t65534\t65534\t65534"));
	EXPECT_NE(NULL, strstr(status_of(RIG), "CapPrm:\t0000000000000000"));
	EXPECT_NE(NULL, strstr(status_of(RIG), "NoNewPrivs:\t1"));
	EXPECT_STREQ(text("%d\n", RIG->attach_pid), run(NULL, "pidof lgbridge"));

	/* A timer left over from the start may still go off once. */
	EXPECT_TRUE(EVENTUALLY(sleeps_through(RIG, 2000)));
}

TEST_F(bridge, a_configuration_runs_in_the_background_once)
{
	const char *file;
	int status;

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	file = rig_file(RIG, "wall.conf",
			text("[port]\ndevice = tcp://127.0.0.1:%u\ntimeout_ms = 1500\n"
			     "[set 1]\nprofile = signage\nname = wall\nwarmup_ms = 7\n",
			     tcp_port()));
	EXPECT_STREQ(SETS "/wall\n", run(&status, "lgbridge --background --config %s", file));
	EXPECT_EQ(0, status);
	EXPECT_GET("1500", "wall/device/timeout_ms");
	EXPECT_GET("7", "wall/warmup_ms");

	EXPECT_NE(NULL, strstr(run(&status, "lgbridge --config %s", file), "another lgbridge"));
	EXPECT_EQ(1, status);
	EXPECT_NE(NULL, strstr(run(&status, "lgbridge --set 1:tv:wall tcp://[::1]:%u", tcp_port()),
			       "is taken"));
	EXPECT_EQ(1, status);
	EXPECT_GET("7210", "wall/elapsed_hours");

	run(NULL, "kill $(pidof lgbridge)");
	EXPECT_TRUE(EVENTUALLY(!exists("wall")));
}

TEST_F(bridge, mistakes_are_explained)
{
	static const struct {
		const char *arguments, *message;
		int status;
	} cases[] = {
		{ "", "name the display", 2 },
		{ "/dev/ttyS1", "lgattach", 2 },
		{ "tcp://127.0.0.300", "up to 255", 2 },
		{ "--ask-mac ip://127.0.0.1", "--keycode-file", 2 },
		{ "--set 1-2 ip://127.0.0.1", "one set", 2 },
		{ "--set 0 ip://127.0.0.1", "one set", 2 },
		{ "--profile signage ip://127.0.0.1", "tv profile", 2 },
		{ "--keycode-file /tmp/short tcp://127.0.0.1", "ip://", 2 },
		{ "--keycode-file /tmp/short ip://127.0.0.1", "8 letters and digits", 1 },
		{ "--keycode-file SECRET12 ip://127.0.0.1", "No such file", 1 },
	};

	rig_file(RIG, "short", "SECRET1\n");
	for_each_item(mistake, cases) {
		int status;
		const char *output = run(&status, "lgbridge %s", mistake->arguments);

		EXPECT_EQ(mistake->status, status);
		EXPECT_TRUE(strstr(output, mistake->message) && !strstr(output, "SECRET"))
		TH_LOG("%s", output);
	}
}

TEST_HARNESS_MAIN
