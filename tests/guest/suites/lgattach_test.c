// SPDX-License-Identifier: GPL-2.0-only
/* lgattach, and the common code under it. */

#include <linux/tty.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <termios.h>

#include "program.h"

#define DEVICE (RIG->device)

static int open_line(const struct rig *rig)
{
	int fd = open(rig->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		die("%s: %m", rig->device);
	return fd;
}

static int discipline_of(int fd)
{
	int discipline = -1;

	ioctl(fd, TIOCGETD, &discipline);
	return discipline;
}

/* 0 if there is none. */
static pid_t background_holder(void)
{
	return atoi(run(NULL, "ps -o pid,args | sed -n 's/ lgattach --background.*//p' | "
			      "grep -x ' *[0-9]*'"));
}

static void stop_background(void)
{
	pid_t holder = background_holder();

	if (holder && (kill(holder, SIGTERM) || !EVENTUALLY(!exists(text("/proc/%d/exe", holder)))))
		die("lgattach did not stop");
}

FIXTURE(line)
{
	struct rig rig;
};

FIXTURE_VARIANT(line)
{
	enum line line;
};

FIXTURE_VARIANT_ADD(line, pty){ LINE_PTY };
FIXTURE_VARIANT_ADD(line, uart){ LINE_UART };

FIXTURE_SETUP(line)
{
	self->rig = (struct rig){ .line = variant->line, .sim_sets = "1,12,99", .sets = "1" };
	rig_start_sim(RIG);
}

FIXTURE_TEARDOWN(line)
{
	rig_detach(RIG);
	stop_background();
	rig_stop(RIG);
}

/* run() would hang if the daemon kept its pipe open. */
TEST_F(line, background_returns_with_the_sets_of_a_symlink)
{
	EXPECT_RUN(0, SETS "/set00\n" SETS "/set02\n" SETS "/set03\n" SETS "/Hall-1",
		   "cd %s && ln -s %s link && lgattach --background --profile plasma --set 0,2-3 "
		   "--set 12:TV:Hall-1 link 3>&1",
		   RIG->dir, DEVICE);
	EXPECT_GET("plasma", "set03/profile");
	EXPECT_GET("tv", "Hall-1/profile");
	EXPECT_PUT("ok", "Hall-1/volume", "17");
	EXPECT_STREQ("11", sim(RIG, "get 12 kf"));
}

TEST_F(line, a_scan_finds_the_sets_with_power_reads)
{
	const char *sent;

	sim(RIG, "quirk 99 delay_ms 300");
	EXPECT_RUN(0, SETS "/set01\n" SETS "/set12\n" SETS "/set99",
		   "lgattach --background -p tv2011 %s", DEVICE);
	EXPECT_GET("tv2011", "set99/profile");
	sent = wire(RIG);
	EXPECT_GE(occurrences(sent, "\r"), 99);
	EXPECT_EQ(occurrences(sent, "\r"), occurrences(sent, "ka "));
	EXPECT_EQ(occurrences(sent, "\r"), occurrences(sent, " FF\r"));
}

TEST_F(line, the_line_is_raw_and_then_as_it_was)
{
	const int signals[] = { SIGTERM, SIGINT };
	struct termios before = {}, now = {}, original;
	int fd = open_line(RIG);

	tcgetattr(fd, &original);
	before = original;
	before.c_iflag = IGNPAR | IGNBRK | BRKINT | IXON | ICRNL;
	before.c_cflag |= CSTOPB | CRTSCTS;
	before.c_lflag = ICANON;
	cfsetspeed(&before, B2400);
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &before));
	tcgetattr(fd, &before);

	for_each_item(number, signals) {
		bool slow = *number == SIGTERM;
		pid_t holder = spawn("lgattach -s 1 %s %s >/dev/null 2>&1", slow ? "" : "-b 19200",
				     DEVICE);

		ASSERT_TRUE(becomes("set01/power", "off"));
		tcgetattr(fd, &now);
		EXPECT_EQ(slow ? B9600 : B19200, cfgetospeed(&now));
		EXPECT_EQ(INPCK, now.c_iflag);
		EXPECT_EQ(CS8 | CLOCAL | CREAD,
			  now.c_cflag & (CSIZE | CLOCAL | CREAD | PARENB | CSTOPB | CRTSCTS));
		EXPECT_EQ(0, stop(holder, *number));

		EXPECT_FALSE(exists(port(RIG, "")));
		EXPECT_EQ(N_TTY, discipline_of(fd));
		tcgetattr(fd, &now);
		EXPECT_EQ(before.c_iflag, now.c_iflag);
		EXPECT_EQ(before.c_oflag, now.c_oflag);
		EXPECT_EQ(before.c_cflag, now.c_cflag);
		EXPECT_EQ(before.c_lflag, now.c_lflag);
	}
	tcsetattr(fd, TCSANOW, &original);
	close(fd);
}

TEST_F(line, a_second_one_is_refused_and_disturbs_nothing)
{
	struct termios now;
	int fd;

	rig_attach(RIG);
	EXPECT_RUN(1, text("*busy*already attached*lgattach (pid %d)*stop that*", RIG->attach_pid),
		   "lgattach --background --baud 2400 --set 2 %s", DEVICE);
	fd = open_line(RIG);
	tcgetattr(fd, &now);
	close(fd);
	EXPECT_EQ(B9600, cfgetospeed(&now));
	EXPECT_FALSE(exists("set02"));
	EXPECT_GET("10", "set01/volume");
}

/* Some versions of libserialport lock the port themselves. The result must be the same. */
TEST_F(line, it_holds_the_lock_and_leaves_no_exclusive_mark)
{
	int fd = open_line(RIG), exclusive = -1;

	rig_attach(RIG);
	EXPECT_EQ(-1, flock(fd, LOCK_EX | LOCK_NB));
	ioctl(fd, TIOCGEXCL, &exclusive);
	EXPECT_EQ(0, exclusive);
	rig_detach(RIG);
	EXPECT_EQ(0, flock(fd, LOCK_EX | LOCK_NB));
	close(fd);
}

TEST_F(line, each_kind_of_claim_makes_it_busy)
{
	const char *busy = "*is busy*(pid *top that*";
	int fd = open_line(RIG), plain = N_TTY;
	int ours = atoi(run(NULL, "sed -n 's/^lgdisplay//p' /proc/tty/ldiscs"));

	flock(fd, LOCK_EX);
	EXPECT_RUN(1, busy, "lgattach %s", DEVICE);
	flock(fd, LOCK_UN);

	ioctl(fd, TIOCEXCL);
	EXPECT_RUN(1, busy, "lgattach %s", DEVICE);
	ioctl(fd, TIOCNXCL);

	EXPECT_RUN(
		1, busy,
		"mkdir -p /run/lock; f=/run/lock/LCK..%s; printf '%%10d\\n' %d >$f; lgattach %s; "
		"s=$?; rm $f; exit $s",
		RIG->tty, getpid(), DEVICE);

	/* As ldattach would have it. */
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &ours));
	EXPECT_RUN(1, busy, "lgattach %s", DEVICE);
	EXPECT_EQ(ours, discipline_of(fd));
	ioctl(fd, TIOCSETD, &plain);
	close(fd);
	EXPECT_WIRE("");
}

TEST_F(line, the_port_of_a_killed_one_is_recovered)
{
	int fd = open_line(RIG);

	rig_attach(RIG);
	stop(RIG->attach_pid, SIGKILL);
	RIG->attach_pid = 0;
	EXPECT_TRUE(exists("set01"));
	EXPECT_RUN(0, "*" SETS "/set12", "lgattach --background --set 12 %s", DEVICE);
	EXPECT_FALSE(exists("set01"));
	EXPECT_GET("10", "set12/volume");
	close(fd);
}

TEST_F(line, an_ordinary_user_is_told_to_use_sudo)
{
	EXPECT_RUN(1, "*needs root*sudo", AS_NOBODY("lgattach %s"), DEVICE);
}

FIXTURE(pty)
{
	struct rig rig;
};

FIXTURE_SETUP(pty)
{
	self->rig = (struct rig){};
	rig_start_sim(RIG);
	ASSERT_EQ(0, chdir(RIG->dir));
}

FIXTURE_TEARDOWN(pty)
{
	rig_detach(RIG);
	stop_background();
	rig_stop(RIG);
}

TEST_F(pty, set_1_is_assumed_when_nothing_answers)
{
	sim(RIG, "quirk 1 standby_silent on");
	EXPECT_RUN(0, "*no set answered*set 1 is assumed*standby*\n" SETS "/set01",
		   "lgattach --background pty");
	EXPECT_PUT("ok", "set01/power", "on");
}

TEST_F(pty, garbage_in_a_scan_points_to_the_baud_rate)
{
	sim(RIG, "quirk 1 garbage on");
	EXPECT_RUN(0, "*set 1 is assumed*check the baud rate*", "lgattach --background pty");
}

TEST_F(pty, the_users_own_terminal_is_refused)
{
	EXPECT_RUN(0, "", "setsid -c lgattach pty <pty 2>said; true");
	EXPECT_TRUE(EVENTUALLY(strstr(run(NULL, "cat said"), "the terminal that you are using")));
}

TEST_F(pty, a_signal_or_an_unplug_ends_a_scan)
{
	pid_t holder = spawn("lgattach pty >paths");

	ASSERT_TRUE(wire_shows(RIG, "ka 02 FF\r"));
	EXPECT_EQ(0, stop(holder, SIGINT));
	EXPECT_FALSE(exists(port(RIG, "")));
	EXPECT_RUN(0, "", "cat paths");

	sim(RIG, "behave all");
	wire(RIG);
	holder = spawn("lgattach pty 2>/dev/null");
	ASSERT_TRUE(wire_shows(RIG, "ka 02 FF\r"));
	kill(RIG->sim_pid, SIGTERM);
	EXPECT_EQ(0, stop(holder, 0));
}

TEST_F(pty, a_file_sets_everything)
{
	write_file("conf",
		   "[port]\ndevice = /dev/none\ntimeout_ms = 900\nslot_ms = 90\ngap_ms = 9\n"
		   "cache_ms = 0\npoll_ms = 0\nwarmup_ms = 7\n[set 1]\nprofile = commercial\n"
		   "name = lobby\nwatch = power fault\nsilent_standby = yes\n[set 2]\n"
		   "warmup_ms = 8\n");
	EXPECT_RUN(0, SETS "/lobby\n" SETS "/set02", "lgattach --background --config conf pty");
	EXPECT_RUN(0, "900\n90\n9\n0\n0", "cd %s && cat timeout_ms slot_ms gap_ms cache_ms poll_ms",
		   port(RIG, ""));
	EXPECT_RUN(0, "commercial\non\n7\n8",
		   "cd " SETS "/lobby && cat profile silent_standby warmup_ms ../set02/warmup_ms");
	EXPECT_GET("power fault", "lobby/watch");
}

TEST_F(pty, check_and_a_faulty_file_touch_no_port)
{
	write_file("conf", text("[PORT]\r\nDevice = \"%s\"\r\n[set 1] # one\r\n", DEVICE));
	EXPECT_RUN(0, text("?port]\ndevice = %s\n\n?set 1]", DEVICE),
		   AS_NOBODY("lgattach --check --config %s/conf"), RIG->dir);
	EXPECT_RUN(0, "*baud = 4800\n\n?set 7]\nprofile = plasma",
		   "lgattach --check -b 4800 -s 7:plasma pty");
	EXPECT_RUN(1, "lgattach: conf:4: unknown key 'colour'*",
		   "echo colour = 1 >>conf; lgattach --config conf");
	EXPECT_RUN(1, "*cannot read absent: No such file*", "lgattach --config absent");
	EXPECT_WIRE("");
}

TEST_F(pty, names_on_a_second_port)
{
	struct rig other = { .sets = "1 2:tv:lobby" };

	rig_start(&other);
	EXPECT_RUN(1, "*'lobby' is taken: choose another*",
		   "lgattach --background -s 1 -s 2::lobby pty");
	EXPECT_FALSE(exists(port(RIG, "")));
	EXPECT_RUN(0, text(SETS "/set01-%s\n" SETS "/set02", RIG->tty),
		   "lgattach --background -s 1-2 pty");
	rig_stop(&other);
}

TEST_F(pty, systemd_is_told_once_the_sets_exist)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX, .sun_path = "notify" };
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	char message[16] = "";

	ASSERT_EQ(0, bind(fd, (struct sockaddr *)&address, sizeof(address)));
	RIG->attach_pid =
		spawn("env NOTIFY_SOCKET=%s/notify lgattach -s 1-20 pty >paths", RIG->dir);
	recv(fd, message, sizeof(message) - 1, 0);
	EXPECT_STREQ("READY=1", message);
	EXPECT_TRUE(exists("set20"));
	close(fd);
}

TEST_F(pty, the_module_is_loaded_or_the_cure_is_named)
{
	const char *file = "/lib/modules/$(uname -r)/extra/lgdisplay.ko";

	ASSERT_TRUE(EVENTUALLY(!*run(NULL, "rmmod lgdisplay")));
	EXPECT_RUN(0, "", "mv %s hidden", file);
	EXPECT_RUN(1, "*module is not installed*install lgdisplay-dkms*", "lgattach pty");
	EXPECT_RUN(1, "PROBLEM  *module is not installed*lgdisplay-dkms*", "lgctl doctor pty");
	EXPECT_RUN(0, "", "mv hidden %s", file);
	EXPECT_RUN(0, SETS "/set01", "lgattach --background -s 1 pty");
}

/* lgattach --check works without the module, and must accept the same files as the module. */
TEST_F(pty, it_knows_what_each_profile_can_watch)
{
	char *profiles;

	rig_attach(RIG);
	profiles = strdupa(get(port(RIG, "profiles")));
	while (profiles) {
		const char *profile = strsep(&profiles, " ");

		/* Only lgbridge can declare this one. */
		if (!strcmp(profile, "webos"))
			continue;
		must_put(port(RIG, "new_set"), text("99 %s probe", profile));
		EXPECT_RUN(0, "",
			   "printf '[port]\\ndevice=/dev/ttyS1\\nprofile=%s\\nwatch=x' >c.conf; "
			   "lgattach --check -c c.conf 2>&1 | sed 's/.*any of //' | tr ' ' '\\n' | "
			   "sort >ours; cd " SETS "/probe; for f in *; do "
			   "echo $f 2>/dev/null >watch && echo $f; done | sort | diff %s/ours -",
			   profile, RIG->dir);
		must_put(port(RIG, "delete_set"), "99");
	}
}

TEST(unplugging_a_usb_adapter_ends_it)
{
	struct rig rig = { .line = LINE_USB };

	rig_start(&rig);
	usb_unplug();
	EXPECT_EQ(0, stop(rig.attach_pid, 0));
	rig.attach_pid = 0;
	rig_stop(&rig);
}

TEST(what_is_no_port_gets_a_cure)
{
	EXPECT_RUN(1, "*/dev/ttyUSB7 does not exist: plug the adapter in*",
		   "lgattach /dev/ttyUSB7");
	EXPECT_RUN(1, "*does not exist*", "lgattach --background /dev/ttyUSB7");
	EXPECT_RUN(1, "*not a serial port: name one*", "lgattach /dev/null");
	EXPECT_RUN(1, "*not a serial port: name one*", "lgattach /etc/passwd");
	EXPECT_RUN(1, "*not a serial port: name one*", "lgattach /dev/ptmx");
#ifdef __x86_64__ /* an ARM guest has no port that is not fitted */
	EXPECT_RUN(1, "*no hardware behind it*dmesg*", "lgattach /dev/ttyS15");
#endif
}

TEST(wrong_usage_exits_2)
{
	static const char *const mistakes[][2] = {
		{ "", "name the serial port" },
		{ "/dev/ttyS1 /dev/ttyS2", "give one device" },
		{ "--frob /dev/ttyS1", "unknown option --frob" },
		{ "/dev/ttyS1 --set", "--set needs a value" },
		{ "--set 1- /dev/ttyS1", "bad Set IDs" },
		{ "--set 100:tv /dev/ttyS1", "Set ID 100 is too high" },
		{ "--set 1:tb /dev/ttyS1", "bad profile 'tb': use one of tv" },
		{ "--set 1:tv:a.b /dev/ttyS1", "bad name" },
		{ "--set 1-2:tv:a /dev/ttyS1", "sets 1 and 2 are both named" },
		{ "--baud 96000 /dev/ttyS1", "bad baud" },
		{ "--mac 020000000001 /dev/ttyS1", "mac is for a display on the network" },
		{ "--keycode 12345678 /dev/ttyS1", "anyone can read a command line" },
		{ "tcp://localhost", "tcp://localhost:9761 is on the network: use lgbridge" },
	};

	for_each_item(mistake, mistakes)
		EXPECT_RUN(2, text("lgattach: %s*--help'.", (*mistake)[1]), "lgattach %s",
			   (*mistake)[0]);
}

TEST_HARNESS_MAIN
