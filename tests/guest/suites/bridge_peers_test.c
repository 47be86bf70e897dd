// SPDX-License-Identifier: GPL-2.0-only
/* Peers that are taken, go dead or hang up, and what lgbridge logs of them. */

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "rig/suite.h"
#include "rig/bridge.h"

FIXTURE(peer)
{
	struct rig rig;
};

FIXTURE_SETUP(peer)
{
	self->rig = (struct rig){};
}

FIXTURE_TEARDOWN(peer)
{
	rig_stop(RIG);
}

static bool read_leads_to_log(struct rig *rig, const char *words)
{
	get("set01/power");
	return strstr(bridge_log(rig), words);
}

TEST_F(peer, another_controller_is_named_as_a_cause)
{
	int other;

	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	sim(RIG, "quirk 1 one_client on");
	other = bridge_connect();
	bridge_attach(RIG, "%s", bridge_target(RIG, BRIDGE_ENCRYPTED));
	EXPECT_GET("unknown", "set01/power");
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "another controller"));

	close(other);
	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_TRUE(bridge_logs(RIG, "answers now"));
}

TEST_F(peer, one_that_accepts_and_hangs_up_is_named_once)
{
	int other;

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	sim(RIG, "quirk 1 turns_away on");
	other = bridge_connect();
	bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
	EXPECT_TRUE(bridge_logs(RIG, "accepts connections and hangs up"));
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "kickolduser: true"));

	close(other);
	EXPECT_TRUE(becomes("set01/power", "on"));
}

TEST_F(peer, a_dead_connection_is_replaced)
{
	int reads = 0;

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
	ASSERT_TRUE(becomes("set01/power", "on"));
	sim(RIG, "freeze");
	while (reads < 10 && !read_leads_to_log(RIG, "being replaced"))
		reads++;
	EXPECT_GT(5, reads);
	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "being replaced"));
}

TEST_F(peer, a_scan_of_empty_ids_is_no_dead_connection)
{
	bridge_start_sim(RIG, BRIDGE_FRAMES);
	bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
	ASSERT_TRUE(becomes("set01/power", "on"));
	tune(RIG, "timeout_ms", 200);
	must_put(port(RIG, "scan"), "2-60");
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(peer, a_key_straight_after_a_write_arrives_once)
{
	static const unsigned int lingers[] = { 1, 40 };

	for_each_item(linger, lingers) {
		bridge_start_sim(RIG, BRIDGE_FRAMES);
		sim(RIG, "quirk 1 hangs_up_ms %u", *linger);
		bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
		tune(RIG, "timeout_ms", 5000);
		for (int round = 0; round < 10; round++) {
			EXPECT_PUT("ok", "set01/contrast", text("%d", round));
			EXPECT_PUT("ok", "set01/key", "volume_up");
		}
		EXPECT_STREQ("14", sim(RIG, "get 1 kf"));
		EXPECT_STREQ("", bridge_log(RIG));
		rig_stop(RIG);
	}
}

TEST_F(peer, an_interrupted_command_does_not_wait_for_the_display)
{
	struct call *call;

	bridge_start_sim(RIG, BRIDGE_FRAMES);
	sim(RIG, "quirk 1 standby_offline on");
	sim(RIG, "put 1 ka 00");
	bridge_attach(RIG, "--set 1 %s", bridge_target(RIG, BRIDGE_FRAMES));
	EXPECT_GET("unknown", "set01/power");
	tune(RIG, "timeout_ms", 10000);
	call = call_blocked("set01/key", "volume_up");
	sleep_ms(2500);
	kill(call->pid, SIGUSR1);
	EXPECT_STRNE("ok", call_result(call));

	sim(RIG, "press 1 power");
	EXPECT_TRUE(becomes("set01/power", "on"));
	EXPECT_EQ(0, occurrences(wire(RIG), "mc "));
}

TEST_F(peer, a_warning_reaches_the_system_log_from_the_background)
{
	struct sockaddr_un address = { AF_UNIX, "/dev/log" };
	int log = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	char message[512] = "";

	ASSERT_EQ(0, bind(log, (struct sockaddr *)&address, sizeof(address)));
	chmod("/dev/log", 0666);
	run(NULL, "lgbridge --background --set 1 tcp://127.0.0.1:%u", tcp_port());
	EXPECT_TRUE(EVENTUALLY(recv(log, message, sizeof(message) - 1, MSG_DONTWAIT) > 0));
	/* The facility is daemon (3), and the severity is warning (4). */
	EXPECT_TRUE(!strncmp(message, "<28>", 4) && strstr(message, "cannot reach"))
	TH_LOG("%s", message);

	run(NULL, "kill $(pidof lgbridge)");
	EXPECT_TRUE(EVENTUALLY(!exists("set01")));
	unlink("/dev/log");
}

TEST_HARNESS_MAIN
