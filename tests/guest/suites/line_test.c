// SPDX-License-Identifier: GPL-2.0-only
/* A tty that stalls, trickles, damages bytes or never stops talking. */

#include <sys/ioctl.h>
#include <sys/klog.h>
#include <termios.h>

#include "rig/suite.h"

/* The kernel's flags for a received byte. */
enum {
	TTY_BREAK = 1,
	TTY_FRAME,
	TTY_PARITY,
	TTY_OVERRUN
};

#define SYSLOG_ACTION_READ_ALL 3

static void misbehave(const char *parameter, int value)
{
	must_put(text("/sys/module/faketty/parameters/%s", parameter), text("%d", value));
}

FIXTURE(fake)
{
	struct rig rig;
	int fd;
};

FIXTURE_SETUP(fake)
{
	ASSERT_STREQ("", run(NULL, "modprobe faketty"));
	self->rig = (struct rig){ .line = LINE_FAKE };
	rig_start_sim(RIG);
	self->fd = rig_attach_plain(RIG);
	tune(RIG, "poll_ms", 0);
	tune(RIG, "cache_ms", 0);
	tune(RIG, "timeout_ms", 300);
	must_put(port(RIG, "new_set"), "1");
}

FIXTURE_TEARDOWN(fake)
{
	close(self->fd);
	rig_stop(RIG);
	EVENTUALLY(!*run(NULL, "rmmod faketty"));
}

TEST_F(fake, a_tty_that_takes_nothing)
{
	static const int refusals[] = { 0, -EIO };

	must_put("set01/silent_standby", "on");
	for_each_item(refusal, refusals) {
		misbehave("refusal", *refusal);
		misbehave("budget", 0);
		EXPECT_PUT("!ETIMEDOUT", "set01/volume", "30");
		misbehave("budget", -1);
		EXPECT_PUT("ok", "set01/treble", "1");
		EXPECT_WIRE("kr 01 01\r");
	}
}

TEST_F(fake, what_was_never_sent_is_no_success)
{
	must_put(port(RIG, "new_set"), "0");
	must_put("set01/silent_standby", "on");
	misbehave("budget", 0);
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "off");
	EXPECT_PUT("!ETIMEDOUT", "set00/power", "off");
}

TEST_F(fake, a_tty_that_takes_one_byte_at_a_time)
{
	struct call *other;

	tune(RIG, "timeout_ms", 5000);
	tune(RIG, "slot_ms", 1);
	must_put(port(RIG, "new_set"), "2");
	misbehave("trickle", 1);
	other = call_blocked("set02/channel", "atsc 30.3");
	EXPECT_PUT("ok", "set01/volume", "30");
	EXPECT_WIRE("ma 02 00 00 1E 00 03 22\rkf 01 1E\r");
	stop(other->pid, SIGKILL);
}

/* contrast is "kg" and backlight "mg": the replies look alike. */
TEST_F(fake, a_reply_that_waits_in_the_tty_is_not_credited_to_another_command)
{
	struct call *blocker;

	spend_first_frame(RIG, 1);
	tune(RIG, "timeout_ms", 1000);
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "script 1 kg 1 1800 %%r");
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	blocker = call_blocked("/sys/module/faketty/parameters/block_input", "1500");
	EXPECT_GET("2", "set01/backlight");
	EXPECT_STREQ("ok", call_result(blocker));
}

TEST_F(fake, half_a_frame_is_spoilt_before_the_next)
{
	/* "kf 01 1" would be a valid request if a CR followed. */
	misbehave("budget", 7);
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "30");
	misbehave("budget", -1);
	EXPECT_PUT("ok", "set01/treble", "1");
	EXPECT_WIRE("kf 01 1?\rkr 01 01\r");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(fake, a_failed_write_does_not_linger_in_the_tty)
{
	misbehave("hoard", 1);
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "30");
	misbehave("hoard", 0);
	EXPECT_PUT("ok", "set01/treble", "1");
	EXPECT_WIRE("?\rkr 01 01\r");
}

TEST_F(fake, nothing_is_added_behind_a_frame_that_cannot_be_recalled)
{
	misbehave("cannot_flush", 1);
	misbehave("hoard", 1);
	for (int volume = 1; volume <= 3; volume++)
		EXPECT_PUT("!ETIMEDOUT", "set01/volume", text("%d", volume));
	misbehave("recover", 1);
	EXPECT_PUT("ok", "set01/treble", "1");
	EXPECT_EQ(1, occurrences(wire(RIG), "kf "));
	EXPECT_STREQ("01", sim(RIG, "get 1 kf"));
}

TEST_F(fake, a_tty_that_was_throttled_before_attaching)
{
	int far = open_raw("/dev/ttyFAKE1");
	char junk[4096] = "";

	ASSERT_STREQ("ok", set_discipline(self->fd, N_TTY));
	ASSERT_EQ(sizeof(junk), write(far, junk, sizeof(junk)));
	ASSERT_TRUE(becomes("/sys/module/faketty/parameters/throttled", "Y"));
	close(far);

	ASSERT_STREQ("ok", set_discipline(self->fd, lgdisplay_discipline()));
	must_put(port(RIG, "new_set"), "1");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(fake, a_damaged_byte_never_becomes_a_value)
{
	static const int flags[] = { TTY_BREAK, TTY_FRAME, TTY_PARITY, TTY_OVERRUN };

	/* In "f 01 OK32x", damage to either digit gives another valid level. */
	sim(RIG, "put 1 kf 32");
	EXPECT_GET("50", "set01/volume");
	for_each_item(flag, flags) {
		misbehave("damage_flag", *flag);
		misbehave("damage_at", 7 + (flag - flags) % 2);
		EXPECT_GET("50", "set01/volume");
	}
	EXPECT_EQ(COUNT_OF(flags), statistic(RIG, "retries"));
}

static int kernel_log_length(void)
{
	static char log[1 << 20];

	return klogctl(SYSLOG_ACTION_READ_ALL, log, sizeof(log));
}

TEST_F(fake, endless_junk_is_only_counted)
{
	static const char unending[] = "f 01 OK";
	int far = open_raw("/dev/ttyFAKE1"), logged = kernel_log_length();
	unsigned long sent = 0;
	unsigned int seed = 1;
	char junk[4096];

	for (int round = 0; round < 64; round++) {
		for_each_item(byte, junk)
			*byte = (char)(rand_r(&seed) | 1);
		memcpy(junk, unending, sizeof(unending) - 1);
		junk[sizeof(junk) - 1] = '\n';
		sent += write(far, junk, sizeof(junk));
		ASSERT_TRUE(EVENTUALLY(statistic(RIG, "junk_bytes") == sent));
	}
	EXPECT_EQ(64 * sizeof(junk), sent);
	EXPECT_EQ(logged, kernel_log_length());
	EXPECT_GET("10", "set01/volume");
	close(far);
}

RIG_FIXTURE(uart, .line = LINE_UART, .sets = "0,1");

/* Unlike open_raw(), this leaves the line's settings alone. */
static int open_attached(const struct rig *rig)
{
	int fd = open(rig->device, O_RDWR | O_NOCTTY | O_NONBLOCK);

	if (fd < 0)
		die("%s: %m", rig->device);
	return fd;
}

TEST_F(uart, a_broadcast_that_is_flushed_is_no_success)
{
	int fd = open_attached(RIG);
	struct call *broadcast;

	spend_first_frame(RIG, 1);
	tune(RIG, "timeout_ms", 60000);
	ASSERT_EQ(0, tcflow(fd, TCOOFF));
	broadcast = call_blocked("set00/volume", "20");
	EXPECT_EQ(0, tcflush(fd, TCOFLUSH));
	EXPECT_STREQ("!ETIMEDOUT", call_result(broadcast));
	ASSERT_EQ(0, tcflow(fd, TCOON));
	EXPECT_PUT("ok", "set01/treble", "1");
	EXPECT_STREQ("0a", sim(RIG, "get 1 kf"));
	close(fd);
}

/* Asks the tty to ignore parity errors and breaks. Returns the flags that it then has. */
static tcflag_t hide_errors(int fd)
{
	struct termios termios;

	tcgetattr(fd, &termios);
	termios.c_iflag = IGNPAR | IGNBRK;
	tcsetattr(fd, TCSANOW, &termios);
	tcgetattr(fd, &termios);
	return termios.c_iflag;
}

TEST_F(uart, error_flags_stay_on_until_the_port_is_detached)
{
	int fd = open_attached(RIG);

	EXPECT_EQ(INPCK, hide_errors(fd));
	ASSERT_STREQ("ok", set_discipline(fd, N_TTY));
	EXPECT_EQ(IGNPAR | IGNBRK, hide_errors(fd));
	close(fd);
}

TEST_HARNESS_MAIN
