// SPDX-License-Identifier: GPL-2.0-only
/* PJLink and LG's frames, from a socket to lgsim's sets on the simulated machine. */
#include "lgdisplayd/rooms/rooms.h"

#include <openssl/evp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "daemon/peer.h"
#include "daemon/site.h"
#include "daemon/truth.h"
#include "lgdisplayd/commands/reports.h"
#include "lgdisplayd/commands/schedule.h"
#include "lgdisplayd/config/read.h"
#include "lgdisplayd/controllers/errands.h"
#include "lgdisplayd/rooms/check.h"
#include "rig/suite.h"

#define PANEL "127.0.0.20"
#define OTHER_PANEL "127.0.0.21"
#define STRANGER "127.0.0.99"
#define ALLOW "allow = 127.0.0.16/28\n"
#define NO_MAC "00:00:00:00:00:00"

static struct rooms rooms;
/* Each test has an address and ports of its own, since others run beside it. */
static char pjlink_at[32], frames_at[32], spare_at[32];
static unsigned int pjlink_port;

FIXTURE(room){};

FIXTURE_SETUP(room)
{
	int pid = getpid();
	const char *host = text("127.%d.%d.1", 1 + pid / 256 % 250, pid % 256);

	pjlink_port = 10000 + pid % 7000 * 3;
	snprintf(pjlink_at, sizeof(pjlink_at), "%s:%u", host, pjlink_port);
	snprintf(frames_at, sizeof(frames_at), "%s:%u", host, pjlink_port + 1);
	snprintf(spare_at, sizeof(spare_at), "%s:%u", host, pjlink_port + 2);
	site_begin("2027-01-04 12:00");
	plug_in("board", 1, "tv", "");
	sim(&world.rig, "quirk 1 warmup_ms 8000");
}

FIXTURE_TEARDOWN(room)
{
	site_end();
}

static const char *file_for(const char *sets, const char *pjlink_lines, const char *rest)
{
	static char file[1024];

	snprintf(file, sizeof(file),
		 "[frames f]\nsets = %s\nlisten = %s\n" ALLOW
		 "[pjlink p]\nsets = %s\nlisten = %s\n%s%s",
		 sets, frames_at, sets, pjlink_at, pjlink_lines, rest);
	return file;
}

static void start_with(const char *file)
{
	site_start(file);
	rooms_start(&rooms, &site_daemon()->keeping);
	if (say_fault(rooms_prepare(&rooms, site_daemon()->config)))
		die("the rooms did not open");
	rooms_commit(&rooms);
	pass(15000);
	writes();
	reads();
}

static void start(const char *sets)
{
	start_with(file_for(sets, ALLOW, ""));
}

/* As the daemon does at SIGHUP. Returns the fault, or "". */
static const char *reload(const char *file)
{
	struct server_config config __free(server_config) = {};
	char *fault __free(memory) = server_config_parse(&config, "f", file, strlen(file)) ?:
					     rooms_prepare(&rooms, &config);

	(fault ? rooms_cancel : rooms_commit)(&rooms);
	if (!fault)
		site_reload(file);
	return text("%s", fault ?: "");
}

static void silent_standby(void)
{
	sim(&world.rig, "put 1 ka 00");
	sim(&world.rig, "quirk 1 standby_silent on");
}

static void add_wall(void)
{
	for (unsigned int id = 10; id <= 12; id++)
		plug_in(text("w%u", id), id, "signage", "wall");
}

static struct peer pjlink_client(void)
{
	struct peer peer = peer_connect(PANEL, pjlink_at);

	if (strcmp(peer_hear(&peer, '\r'), "PJLINK 0\r") != 0)
		die("there was no greeting");
	return peer;
}

/* The reply without its CR. One that takes longer than clients wait is none. */
static const char *exchange(struct peer *peer, const char *line, char end)
{
	const char *reply;

	peer_say(peer, text("%s\r", line));
	reply = peer_hear(peer, end);
	return peer->took_ms >= 2000 && *reply ? "(late)" :
						 text("%.*s", (int)strcspn(reply, "\r"), reply);
}

/* On a connection of its own, as Home Assistant asks. This gives only the value. */
static const char *pjlink(const char *line)
{
	struct peer peer = pjlink_client();
	const char *reply = exchange(&peer, line, '\r');

	close(peer.fd);
	return !strncmp(reply, line, 6) && reply[6] == '=' ? reply + 7 : reply;
}

static const char *frame(const char *line)
{
	struct peer peer = peer_connect(PANEL, frames_at);
	const char *reply = exchange(&peer, line, 'x');

	close(peer.fd);
	return reply;
}

#define PJLINK(value, line) EXPECT_ABOUT(value, pjlink(line), "asked %s", line)
#define FRAME(reply, line) EXPECT_ABOUT(reply, frame(line), "sent %s", line)
#define EXPECT_HAS(part, whole)                                             \
	do {                                                                \
		const char *whole_ = (whole);                               \
		EXPECT_STREQ(part, strstr(whole_, part) ? (part) : whole_); \
	} while (0)

TEST_F(room, pjlink_sets_up_in_standby_and_takes_an_input_while_warming)
{
	silent_standby();
	give_labels("board", "Board room", "hdmi1:Laptop, hdmi2:Apple TV, rgb");
	start("board");
	PJLINK("0", "%1POWR ?");
	PJLINK("Board room", "%1NAME ?");
	PJLINK("11 31 32", "%1INST ?");
	PJLINK("Apple TV", "%2INNM ?32");
	PJLINK("ERR3", "%1INPT ?");
	PJLINK("OK", "%1POWR 1");
	PJLINK("3", "%1POWR ?");
	PJLINK("30", "%1AVMT ?");
	PJLINK("31", "%1INPT ?");
	PJLINK("OK", "%1INPT 32");
	PJLINK("32", "%1INPT ?");
	pass(5000);
	PJLINK("3", "%1POWR ?");
	pass(10000);
	PJLINK("1", "%1POWR ?");
	PJLINK("000000", "%1ERST ?");
	EXPECT_STREQ("board/power=on|board/input=hdmi2|", writes());
	EXPECT_STREQ("91", true_value(1, "xb"));
	sim(&world.rig, "put 1 xb 60");
	pass(1500);
	PJLINK("11", "%1INPT ?");
	PJLINK("OK", "%1POWR 0");
	PJLINK("0", "%1POWR ?");
	EXPECT_STREQ("", logged());
}

TEST_F(room, frames_work_from_a_silent_standby)
{
	silent_standby();
	start("board");
	FRAME("a 01 OK00x", "ka 01 ff");
	FRAME("b 01 NG00x", "xb 01 ff");
	FRAME("a 01 OK01x", "ka 01 01");
	FRAME("a 01 OK01x", "ka 01 FF");
	FRAME("b 01 OK92x", "xb 01 92");
	FRAME("b 01 OK92x", "xb 01 ff");
	FRAME("g 01 NG00x", "kg 01 ff");
	pass(15000);
	EXPECT_STREQ("92", true_value(1, "xb"));
	sim(&world.rig, "put 1 kg 2a");
	FRAME("g 01 OK2ax", "kg 01 ff");
	sim(&world.rig, "press 1 power");
	pass(12000);
	FRAME("a 01 OK00x", "ka 01 ff");
	FRAME("b 01 NG00x", "xb 01 90");
	FRAME("a 01 OK00x", "ka 01 00");
	pass(15000);
	EXPECT_STREQ("", logged());
}

TEST_F(room, a_warm_up_by_the_remote_shows_too)
{
	sim(&world.rig, "put 1 ka 00");
	sim(&world.rig, "quirk 1 warmup_ng on");
	start("board");
	sim(&world.rig, "press 1 power");
	pass(1500);
	PJLINK("3", "%1POWR ?");
	pass(9000);
	PJLINK("1", "%1POWR ?");
}

TEST_F(room, a_failed_power_on_shows_and_drops_what_was_to_follow)
{
	put("set01/silent_standby", "on");
	sim(&world.rig, "quirk 1 dead on");
	start("board");
	PJLINK("000000", "%1ERST ?");
	PJLINK("OK", "%1POWR 1");
	PJLINK("OK", "%1INPT 32");
	pass(30000);
	PJLINK("0", "%1POWR ?");
	PJLINK("000002", "%1ERST ?");
	EXPECT_STREQ("board/power=on|", writes());
	EXPECT_HAS("(" PANEL " was told OK)", logged());
	sim(&world.rig, "quirk 1 dead off");
	PJLINK("OK", "%1POWR 1");
	pass(30000);
	PJLINK("000000", "%1ERST ?");
}

TEST_F(room, a_promised_input_that_fails_shows)
{
	silent_standby();
	sim(&world.rig, "quirk 1 refuse xb");
	start("board");
	PJLINK("OK", "%1POWR 1");
	PJLINK("OK", "%1INPT 34");
	PJLINK("OK", "%1AVMT 21");
	pass(40000);
	PJLINK("000002", "%1ERST ?");
	PJLINK("ERR4", "%1INPT 34");
	sim(&world.rig, "quirk 1 refuse off");
	PJLINK("OK", "%1INPT 33");
	PJLINK("000000", "%1ERST ?");
}

TEST_F(room, a_slow_set_is_promised_over_pjlink_and_waited_for_in_frames)
{
	sim(&world.rig, "quirk 1 switch_ms 3000");
	start("board");
	PJLINK("OK", "%1INPT 32");
	pass(10000);
	EXPECT_STREQ("91", true_value(1, "xb"));
	FRAME("(late)", "xb 01 92");
	EXPECT_STREQ("92", true_value(1, "xb"));
}

TEST_F(room, a_set_that_always_reads_off_is_still_written)
{
	sim(&world.rig, "quirk 1 power_reads_off on");
	start("board");
	PJLINK("OK", "%1INPT 33");
	FRAME("b 01 OK92x", "xb 01 ff");
}

TEST_F(room, power_is_followed_with_polling_off)
{
	tune(&world.rig, "poll_ms", 0);
	silent_standby();
	start("board");
	FRAME("a 01 OK00x", "ka 01 ff");
	sim(&world.rig, "press 1 power");
	pass(10000);
	FRAME("a 01 OK01x", "ka 01 ff");
}

TEST_F(room, each_profile_switches_and_mutes)
{
	static const char *const profiles[] = { "tv2011",  "plasma",	  "commercial", "monitor",
						"signage", "signage2018", "tv2005" };

	for (unsigned int i = 0; i < COUNT_OF(profiles); i++) {
		plug_in(profiles[i], i + 2, profiles[i], "");
		sim(&world.rig, "put %u ka 00", i + 2);
	}
	start("board");
	for_each_item(profile, profiles) {
		EXPECT_STREQ("", reload(file_for(*profile, ALLOW, "")));
		PJLINK("0", "%1POWR ?");
		PJLINK("OK", "%1POWR 1");
		PJLINK("OK", "%1INPT 31");
		pass(25000);
		PJLINK("31", "%1INPT ?");
		PJLINK("OK", "%1AVMT 31");
		PJLINK("OK", "%1AVMT 20");
		PJLINK("11", "%1AVMT ?");
		PJLINK("OK", "%2SVOL 1");
		EXPECT_EQ(6, occurrences(writes(), text("%s/", *profile)));
	}
	EXPECT_STREQ("", logged());
}

TEST_F(room, a_wall_is_one_display_even_with_a_dead_panel)
{
	add_wall();
	sim(&world.rig, "put all ka 00");
	sim(&world.rig, "put 11 fy S11");
	sim(&world.rig, "quirk 10 dead on");
	start("@wall");
	PJLINK("p", "%1NAME ?");
	PJLINK("OK", "%1POWR 1");
	pass(30000);
	PJLINK("1", "%1POWR ?");
	PJLINK("000002", "%1ERST ?");
	PJLINK("OK", "%1INPT 35");
	EXPECT_STREQ("c0", true_value(11, "xb"));
	EXPECT_STREQ("c0", true_value(12, "xb"));
	PJLINK("35", "%1INPT ?");
	PJLINK("S11", "%2SNUM ?");
	PJLINK("7210 1", "%1LAMP ?");
	sim(&world.rig, "put 11 dw 00");
	PJLINK("200002", "%1ERST ?");
	sim(&world.rig, "quirk 12 refuse xb");
	PJLINK("ERR4", "%1INPT 31");
}

TEST_F(room, frames_go_by_id_and_00_goes_to_all)
{
	add_wall();
	start("@wall");
	FRAME("g 0b OK11x", "kg 0B 11");
	EXPECT_STREQ("w11/contrast=17|", writes());
	FRAME("", "kg 01 11");
	FRAME("k 0a NG00x", "fk 0a 02");
	FRAME("z 0a NG00x", "zz 0a 01");
	FRAME("g 0a NG00x", "kg 0a 65");
	EXPECT_STREQ("", writes());
	FRAME("h 0a OK22x", "kh 00 22");
	EXPECT_STREQ("w10/brightness=34|w11/brightness=34|w12/brightness=34|", writes());
	unplug("w10");
	FRAME("a 0a NG00x", "ka 0a ff");
	FRAME("a 0a NG00x", "ka 0a 01");
	FRAME("h 0b OK22x", "kh 00 ff");
	plug_in("w10", 10, "signage", "wall");
	pass(2000);
	FRAME("a 0a OK01x", "ka 0a ff");
}

TEST_F(room, a_set_may_come_later)
{
	start("lobby");
	EXPECT_HAS("[pjlink p]: no set is named 'lobby'", logged());
	PJLINK("0", "%1POWR ?");
	PJLINK("31", "%1INST ?");
	PJLINK("ERR4", "%1POWR 1");
	PJLINK("000002", "%1ERST ?");
	plug_in("lobby", 2, "tv", "");
	pass(5000);
	PJLINK("1", "%1POWR ?");
	FRAME("a 02 OK01x", "ka 02 ff");
}

TEST_F(room, replies_come_in_order_and_only_to_the_asker)
{
	struct peer first, second;

	start("board");
	first = peer_connect(PANEL, frames_at);
	second = peer_connect(PANEL, frames_at);
	peer_say(&first, "kg 01 0A\r\nkg 01 ff\nka 07 ff\rnoise\rzz 01 00\rkg 01 0b\rkg 01 ff");
	peer_say(&second, "kh 01 21\rkh 0");
	shutdown(first.fd, SHUT_WR);
	EXPECT_STREQ("h 01 OK21x", peer_hear(&second, 'x'));
	EXPECT_STREQ("g 01 OK0ax"
		     "g 01 OK0ax"
		     "z 01 NG00x"
		     "g 01 OK0bx"
		     "g 01 OK0bx" HUNG_UP,
		     peer_hear(&first, '\0'));
	EXPECT_STREQ("h 01 OK21x", exchange(&second, "1 ff", 'x'));
}

TEST_F(room, what_was_sent_before_a_hang_up_is_done)
{
	struct peer peer;

	start("board");
	peer = peer_connect(PANEL, frames_at);
	peer_say(&peer, "kg 01 01\rkg 01 02\rkg 01 03\r");
	close(peer.fd);
	pass(5000);
	EXPECT_STREQ("board/contrast=1|board/contrast=2|board/contrast=3|", writes());
}

TEST_F(room, a_browser_cannot_post_commands)
{
	start("board");
	FRAME(HUNG_UP, "POST / HTTP/1.1\r\n\r\nka 01 00");
	EXPECT_STREQ("", writes());
}

TEST_F(room, volume_comes_from_memory_unless_it_is_watched)
{
	start("board");
	FRAME("f 01 OK0ax", "kf 01 ff");
	pass(5000);
	reads();
	sim(&world.rig, "press 1 volume_up");
	FRAME("f 01 OK0ax", "kf 01 ff");
	EXPECT_STREQ("", reads());
	put("set01/volume", "20");
	pass(2000);
	FRAME("f 01 OK14x", "kf 01 ff");
	FRAME("c 01 OK02x", "mc 01 02");
	FRAME("f 01 OK15x", "kf 01 ff");
	put("set01/watch", "power volume");
	pass(1500);
	sim(&world.rig, "press 1 volume_up");
	pass(1500);
	FRAME("f 01 OK16x", "kf 01 ff");
}

TEST_F(room, volume_max_holds_for_levels_steps_keys_and_promises)
{
	put("set01/volume_max", "11");
	start("board");
	FRAME("f 01 NG00x", "kf 01 0c");
	EXPECT_STREQ("", writes());
	for (int i = 0; i < 2; i++) {
		PJLINK("OK", "%2SVOL 1");
		FRAME("c 01 OK02x", "mc 01 02");
	}
	EXPECT_STREQ("0b", true_value(1, "kf"));
	FRAME("a 01 OK00x", "ka 01 00");
	FRAME("a 01 OK01x", "ka 01 01");
	FRAME("f 01 NG00x", "kf 01 0c");
}

TEST_F(room, a_write_overrides_the_schedule_and_is_in_the_history)
{
	start_with(file_for(
		"board", ALLOW,
		"[scene open]\npower = on\ninput = hdmi1\n[schedule]\nsets = all\nopen = 24/7\n"));
	PJLINK("OK", "%1INPT 32");
	pass(60000);
	FRAME("a 01 OK00x", "ka 01 00");
	pass(600000);
	EXPECT_STREQ("board/input=hdmi2|board/power=off|", writes());
	EXPECT_HAS("input,hdmi2," PANEL, ask(history_command, "{'format': 'csv'}"));
	EXPECT_HAS("power,off," PANEL, ask(history_command, "{'format': 'csv'}"));
}

TEST_F(room, promises_are_bounded)
{
	unsigned int taken = 0;

	silent_standby();
	start("board");
	for (int i = 0; i < 40; i++) {
		FRAME("a 01 OK01x", "ka 01 01");
		taken += !strcmp(frame("mc 01 43"), "c 01 OK43x");
	}
	EXPECT_EQ(MOST_PROMISES - 1, taken);
	for (int i = 0; i < 40; i++)
		PJLINK("OK", i % 2 ? "%1INPT 33" : "%1INPT 32");
	pass(60000);
	EXPECT_STREQ("92", true_value(1, "xb"));
	EXPECT_EQ(MOST_PROMISES + 1, occurrences(writes(), "|"));
}

TEST_F(room, a_write_for_all_gets_no_ok_if_one_set_has_no_room_for_it)
{
	plug_in("other", 2, "tv", "");
	silent_standby();
	start("all");
	FRAME("a 01 OK01x", "ka 01 01");
	for (int i = 0; i < MOST_PROMISES; i++)
		frame("mc 01 43");
	PJLINK("ERR3", "%1AVMT 21");
}

TEST_F(room, a_read_just_behind_a_step_has_the_new_volume)
{
	struct peer peer;

	put("set01/volume_max", "50");
	start("board");
	FRAME("f 01 OK0ax", "kf 01 ff");
	pass(2000);
	peer = peer_connect(PANEL, frames_at);
	peer_say(&peer, "mc 01 02\rkf 01 ff\r");
	EXPECT_STREQ("c 01 OK02x", peer_hear(&peer, 'x'));
	EXPECT_STREQ("f 01 OK0bx", peer_hear(&peer, 'x'));
}

TEST_F(room, two_flooding_addresses_starve_no_third)
{
	start("board");
	for (int flood = 0; flood < 200; flood++) {
		struct peer peer = peer_connect(flood % 2 ? OTHER_PANEL : "127.0.0.22", frames_at);

		peer_say(&peer, text("kg 01 %02x\rkg 01 01\r", flood / 2));
	}
	FRAME("h 01 OK05x", "kh 01 05");
}

TEST_F(room, a_set_that_has_never_told_its_power_warms_up_too)
{
	silent_standby();
	start("board");
	PJLINK("OK", "%1POWR 1");
	pass(3000);
	PJLINK("3", "%1POWR ?");
	pass(15000);
	PJLINK("1", "%1POWR ?");
}

/* Sends frames and reads no reply, until the daemon has to stop taking them. */
static void stall(void)
{
	struct peer peer = peer_connect(OTHER_PANEL, frames_at);
	const struct list_head *clients = &rooms.open.items[1].service->clients;
	const struct stream *stream = &container_of(clients->prev, struct client, place)->stream;
	char *junk __free(memory) = NULL;

	for (int i = 0; i < 500; i++)
		text_add(&junk, "zz 1 1\r");
	while (!stream->output_length && stream->input_at == stream->input_end) {
		send(peer.fd, junk, strlen(junk), MSG_DONTWAIT);
		pass(0);
	}
}

TEST_F(room, floods_and_stalls_starve_no_client_and_no_schedule)
{
	start_with(file_for("board", ALLOW, "[schedule]\nsets = all\non = 08:00-12:01\n"));
	pass_until("12:00:55");
	stall();
	for (int flood = 0; flood < 100; flood++) {
		struct peer peer = peer_connect(OTHER_PANEL, frames_at);
		char *frames __free(memory) = NULL;

		for (int i = 0; i < 20; i++)
			text_add(&frames, "kg 01 %02x\r", flood);
		peer_say(&peer, frames);
	}
	FRAME("h 01 OK05x", "kh 01 05");
	PJLINK("OK", "%1INPT 32");
	pass_until("12:01:01");
	EXPECT_STREQ("00", true_value(1, "ka"));
}

TEST_F(room, a_newcomer_displaces_the_address_with_most_connections)
{
	struct peer quiet, first;

	start("board");
	quiet = peer_connect(PANEL, frames_at);
	first = peer_connect(OTHER_PANEL, frames_at);
	for (int i = 2; i < MOST_CLIENTS; i++)
		peer_connect(OTHER_PANEL, frames_at);
	FRAME("a 01 OK01x", "ka 01 ff");
	EXPECT_STREQ(HUNG_UP, peer_hear(&first, 'x'));
	EXPECT_STREQ("a 01 OK01x", exchange(&quiet, "ka 01 ff", 'x'));
}

TEST_F(room, pjlink_hangs_up_after_30_idle_seconds)
{
	struct peer peer;

	start("board");
	peer = pjlink_client();
	pass(29000);
	EXPECT_STREQ("%1CLSS=2", exchange(&peer, "%1CLSS ?", '\r'));
	pass(20000);
	peer_say(&peer, "noise\r");
	EXPECT_STREQ(HUNG_UP, peer_hear(&peer, '\r'));
	EXPECT_EQ(10000, peer.took_ms);
}

static const char *password_line(const char *password)
{
	FILE *out = fopen(site_path("password"), "w");

	fprintf(out, "%s\r\n", password);
	fclose(out);
	chmod(site_path("password"), 0600);
	return text("password_file = %s\n", site_path("password"));
}

static const char *log_in(const char *from, const char *password, const char *request)
{
	struct peer peer = peer_connect(from, pjlink_at);
	const char *secret = text("%.8s%s", peer_hear(&peer, '\r') + strlen("PJLINK 1 "), password);
	char *line __free(memory) = NULL;
	unsigned char digest[16];
	const char *reply;

	EVP_Digest(secret, strlen(secret), digest, NULL, EVP_md5(), NULL);
	for_each_item(byte, digest)
		text_add(&line, "%02x", *byte);
	reply = exchange(&peer, text("%s%s", line, request), '\r');
	close(peer.fd);
	return reply;
}

TEST_F(room, wrong_passwords_do_nothing_and_are_slowed)
{
	struct peer peer;
	unsigned int guesses = 0;

	start_with(file_for("board", password_line("s3cret"), ""));
	peer = peer_connect(OTHER_PANEL, pjlink_at);
	EXPECT_EQ(strlen("PJLINK 1 01234567\r"), strlen(peer_hear(&peer, '\r')));
	peer_say(&peer, "%1POWR 0\r%1POWR 0\r");
	EXPECT_STREQ("PJLINK ERRA\r" HUNG_UP, peer_hear(&peer, '\0'));
	logged();
	for (long long end_ms = loop_now_ms() + 100000; loop_now_ms() < end_ms;) {
		EXPECT_STREQ("PJLINK ERRA", log_in(STRANGER, "guess", "%1POWR 0"));
		guesses += occurrences(logged(), STRANGER " gave a wrong password");
	}
	EXPECT_EQ(10, guesses);
	EXPECT_STREQ("PJLINK ERRA", log_in(STRANGER, "s3cret", "%1POWR 0"));
	EXPECT_STREQ("%1POWR=1", log_in(PANEL, "s3cret", "%1POWR ?"));
	EXPECT_STREQ("", writes());
	pass(60000);
	EXPECT_STREQ("%1POWR=OK", log_in(STRANGER, "s3cret", "%1POWR 0"));
	EXPECT_STREQ("", reload(file_for("board", password_line("new"), "")));
	EXPECT_STREQ("%1CLSS=2", log_in(PANEL, "new", "%1CLSS ?"));
}

TEST_F(room, an_address_that_is_not_allowed_gets_nothing)
{
	int udp = socket_at(STRANGER, SOCK_DGRAM);

	start("board");
	for (const char *const *place = LIST(pjlink_at, frames_at); *place; place++) {
		struct peer peer = peer_connect(STRANGER, *place);

		EXPECT_STREQ(HUNG_UP, exchange(&peer, "%1POWR 0\rka 01 00", '\r'));
	}
	send_datagram(udp, pjlink_at, "%2SRCH\r");
	EXPECT_TRUE(is_quiet(udp, 11000));
	EXPECT_STREQ("", writes());
	EXPECT_EQ(2, occurrences(logged(), STRANGER " was turned away"));
}

TEST_F(room, a_search_is_answered_also_by_broadcast)
{
	int udp = socket_at(PANEL, SOCK_DGRAM);
	int own_port = socket_at(text(PANEL ":%u", pjlink_port), SOCK_DGRAM);

	start("board");
	send_datagram(udp, pjlink_at, "%2SRCH\r");
	EXPECT_STREQ("%2ACKN=" NO_MAC "\r", hear_datagram(udp));
	EXPECT_STREQ("%2ACKN=" NO_MAC "\r", hear_datagram(own_port));
	send_datagram(own_port, text("127.255.255.255:%u", pjlink_port), "%2SRCH\r");
	EXPECT_STREQ("%2ACKN=" NO_MAC "\r", hear_datagram(own_port));
	send_datagram(own_port, pjlink_at, "%1POWR 0\r");
	EXPECT_TRUE(is_quiet(own_port, 11000));
	EXPECT_STREQ("", writes());
}

TEST_F(room, notices_tell_of_each_change)
{
	int udp = socket_at(text(PANEL ":%u", pjlink_port), SOCK_DGRAM);

	plug_in("sign", 2, "signage", "");
	put("set02/watch", "power fault");
	sim(&world.rig, "put 2 ka 00");
	start_with(file_for("sign", ALLOW, text("notify = " PANEL ":%u\n", pjlink_port)));
	EXPECT_STREQ("%2LKUP=" NO_MAC "\r", hear_datagram(udp));
	EXPECT_STREQ("%2POWR=0\r", hear_datagram(udp));
	EXPECT_STREQ("%2ERST=000000\r", hear_datagram(udp));
	sim(&world.rig, "press 2 power");
	EXPECT_STREQ("%2POWR=1\r", hear_datagram(udp));
	EXPECT_STREQ("%2INPT=31\r", hear_datagram(udp));
	sim(&world.rig, "put 2 xb 91");
	EXPECT_STREQ("%2INPT=32\r", hear_datagram(udp));
	sim(&world.rig, "put 2 dw 00");
	EXPECT_STREQ("%2ERST=200000\r", hear_datagram(udp));
	EXPECT_TRUE(is_quiet(udp, 60000));
}

TEST_F(room, a_reload_keeps_the_clients_of_an_unchanged_section)
{
	struct peer frames, old;

	start("board");
	frames = peer_connect(PANEL, frames_at);
	old = pjlink_client();
	sim(&world.rig, "quirk 1 switch_ms 1000");
	peer_say(&old, "%1INPT 32\r");
	pass(100);
	EXPECT_STREQ("", reload(file_for("board", "allow = " PANEL "\n", "")));
	EXPECT_STREQ(HUNG_UP, peer_hear(&old, '\r'));
	EXPECT_STREQ("b 01 OK91x", exchange(&frames, "xb 01 ff", 'x'));
	PJLINK("1", "%1POWR ?");
	EXPECT_STREQ("", reload(""));
	EXPECT_STREQ(HUNG_UP, peer_hear(&frames, 'x'));
	close(socket_at(pjlink_at, SOCK_DGRAM));
}

TEST_F(room, a_port_that_is_taken_leaves_the_old_file_in_force)
{
	struct peer old;

	start("board");
	old = pjlink_client();
	listen(socket_at(spare_at, SOCK_STREAM), 1);
	EXPECT_STREQ(
		text("[frames g]: cannot listen on %s: Address already in use", spare_at),
		reload(file_for("nobody", ALLOW,
				text("[frames g]\nsets = all\nlisten = %s\n" ALLOW, spare_at))));
	EXPECT_HAS("cannot read the password file",
		   reload(file_for("board", "password_file = /nowhere\n", "")));
	EXPECT_STREQ("%1POWR=1", exchange(&old, "%1POWR ?", '\r'));
	PJLINK("1", "%1POWR ?");
	FRAME("a 01 OK01x", "ka 01 ff");
}

static void do_nothing(void)
{
}

TEST_F(room, stopping_answers_what_is_waiting)
{
	struct peer peer;

	start("board");
	sim(&world.rig, "quirk 1 switch_ms 4000");
	peer = peer_connect(PANEL, frames_at);
	peer_say(&peer, "xb 01 91\rxb 01 92\r");
	pass(100);
	daemon_stop(site_daemon(), do_nothing);
	EXPECT_STREQ("b 01 NG00x", peer_hear(&peer, 'x'));
	EXPECT_STREQ("b 01 NG00x", peer_hear(&peer, 'x'));
}

/* The fault, or else the file as --check prints it. */
static const char *checked(const char *file)
{
	struct server_config config __free(server_config) = {};
	struct sets known __free(sets) = {};
	char *said __free(memory) = server_config_parse(&config, "f", file, strlen(file));
	size_t size;

	sets_add(&known, make_set("a", "ttyUSB0", "tv", 1));
	sets_add(&known, make_set("b", "ttyUSB1", "tv", 1));
	said = said ?: check_rooms(&config, "f", &known);
	if (!said) {
		FILE *out = open_memstream(&said, &size);

		server_config_print(&config, out);
		fclose(out);
	}
	return text("%s", said);
}

TEST(the_file_is_checked)
{
	static const char *const cases[][2] = {
		{ "[pjlink]\nsets = all\nallow = 192.000.002.020 2001:DB8::1/32,10.1.2.3/8\nnotify = 10.0.0.1",
		  "[pjlink pjlink]\nsets = all\nlisten = 0.0.0.0:4352\nallow = 192.0.2.20, 2001:db8::/32, 10.0.0.0/8\nnotify = 10.0.0.1:4352\n" },
		{ "[frames x]\nsets = a\nlisten = [::]\nallow = 0.0.0.0/0",
		  "[::]:9761\nallow = 0.0.0.0/0" },
		{ "[frames x]\nsets = a", "f:1: 'x' would be open to anyone" },
		{ "[pjlink x]\nsets = a", "or a password_file" },
		{ "[pjlink x]\n" ALLOW, "f:1: 'x' selects no sets" },
		{ "[frames x]\nsets = all\n" ALLOW, "f:2: a and b both have the Set ID 1" },
		{ "[frames x]\npassword_file = /p",
		  "f:2: password_file belongs under [pjlink NAME]" },
		{ "[pjlink x]\nsets = a\npassword_file = /nowhere",
		  "f:3: cannot read the password" },
		{ "[pjlink x]\npassword_file = hunter2", "f:2: bad password_file: use" },
		{ "[frames x]\nallow = 0.0.0.0", "f:2: bad allow" },
		{ "[frames x]\nallow = 10.0.0.1, 0.0.0.0/32", "f:2: bad allow" },
		{ "[frames x]\nallow = ::ffff:0.0.0.0", "f:2: bad allow" },
		{ "[frames x]\nallow = ::/128", "f:2: bad allow" },
		{ "[frames x]\nallow = 10.0.0.1, panel", "f:2: bad allow" },
		{ "[frames x]\nallow = 10.0.0.1/33", "f:2: bad allow" },
		{ "[frames x]\nallow = 10.0.0.1:9761", "f:2: bad allow" },
		{ "[frames x]\nallow = 10.0.1", "f:2: bad allow" },
		{ "[pjlink x]\nsets = a\n" ALLOW "notify = 10.0.0.1",
		  "f:4: the address of notify" },
		{ "[pjlink x]\nsets = a\n" ALLOW "[pjlink y]\nsets = b\nlisten = 10.0.0.1\n" ALLOW,
		  "f:6: the section on line 1 also listens on 10.0.0.1:4352" },
	};

	for_each_item(item, cases)
		EXPECT_HAS((*item)[1], checked((*item)[0]));
}

TEST_HARNESS_MAIN
