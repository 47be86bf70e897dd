// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor tells apart the reasons why a display does not answer. */

#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include "program.h"
#include "rig/bridge.h"

FIXTURE(doctor)
{
	struct rig rig;
};

FIXTURE_VARIANT(doctor)
{
	const char *really, *quirk;
	/* The set that is attached; if none, doctor has to attach the port itself. */
	const char *declared;
	const char *finding;
	int status;
};

FIXTURE_VARIANT_ADD(doctor, healthy){ "1", NULL, "1",
				      "*\nok       set 1 is on, and profile tv fits", 0 };
FIXTURE_VARIANT_ADD(doctor, silence){ "1", "dead on", NULL,
				      "*PROBLEM *silence*standby*crossed*RS-232 control*menu.", 1 };
FIXTURE_VARIANT_ADD(doctor, one_read_ignored){ "1", "ignore kh", "1",
					       "*profile tv fits but for: brightness", 0 };
FIXTURE_VARIANT_ADD(doctor, garbage){ "1", "garbage on", "1", "*PROBLEM *garbage*baud rate*", 1 };
FIXTURE_VARIANT_ADD(doctor,
		    other_id){ "42", NULL, "1",
			       "*PROBLEM *set 1 is silent, but another Set ID answers: 42\n*", 1 };
FIXTURE_VARIANT_ADD(doctor, commercial_as_tv){
	"5:commercial", NULL, NULL,
	"*that answer: 5\n*another Set ID*PROBLEM  profile tv does not fit*Try profile commercial.",
	1
};
FIXTURE_VARIANT_ADD(doctor,
		    signage_as_tv){ "1:signage", NULL, "1",
				    "*PROBLEM  profile tv does not fit*Try profile signage.", 1 };
FIXTURE_VARIANT_ADD(doctor, new_signage_as_old){
	"1:signage2018", NULL, "1:signage",
	"*PROBLEM  profile signage does not fit set 1 (SIM-2018): *Try profile signage2018.", 1
};
FIXTURE_VARIANT_ADD(doctor, a_75uh5f){
	"1:signage2018", "uh5f on", "1:signage2018",
	"*(SIM-2018)*\nok       set 1 is on, and profile signage2018 fits but for: balance *fan*", 0
};
FIXTURE_VARIANT_ADD(doctor, tv2005_as_tv){ "1:tv2005", NULL, "1", "*Try profile tv2005.", 1 };
FIXTURE_VARIANT_ADD(doctor, no_advice_that_loses_files){
	"1:signage", "refuse sv;refuse dl", "1:signage",
	"*looks like profile tv, but answers what that lacks: *tile_id*\nok *signage fits but for*",
	0
};
FIXTURE_VARIANT_ADD(doctor, plasma_as_tv){
	"1:plasma", NULL, "1",
	"*PROBLEM  profile tv does not fit*tv2011, plasma or monitor*--set 1:PROFILE.", 1
};
FIXTURE_VARIANT_ADD(doctor, plasma){ "1:plasma", NULL, "1:plasma", "*profile plasma fits", 0 };
FIXTURE_VARIANT_ADD(doctor, tv2011_as_monitor){
	"1:tv2011", NULL, "1:monitor", "*PROBLEM  profile monitor does not fit*Go by its model*", 1
};
FIXTURE_VARIANT_ADD(doctor, tv_in_an_app){ "1", "refuse xb", "1", "*profile tv fits but for: input",
					   0 };
FIXTURE_VARIANT_ADD(doctor, playback){ "1", "playback on", "1",
				       "*PROBLEM  set 1 is on, but refuses every other read*", 1 };

FIXTURE_SETUP(doctor)
{
	self->rig = (struct rig){ .sim_sets = variant->really, .sets = variant->declared };
	rig_start_sim(RIG);
	sim(RIG, "put all ka 01");
	for (char *rest = variant->quirk ? strdupa(variant->quirk) : NULL; rest;)
		sim(RIG, "quirk all %s", strsep(&rest, ";"));
	if (variant->declared) {
		rig_attach(RIG);
		tune(RIG, "timeout_ms", 400);
	}
}

FIXTURE_TEARDOWN(doctor)
{
	rig_stop(RIG);
}

TEST_F(doctor, finds_it_with_reads_alone)
{
	/* Doctor may send the tv profile's reads, those that detect the family, and signage's. */
	const char *reads =
		"ka xb kf ke kd kc kg kh ki kj kk kl km kr ks kt xu mg jq jp sv kb dl dn dp ku "
		"fv fg mn fj";
	bool is_given_tv = !variant->declared || !strchr(variant->declared, ':');
	struct log_line line;
	unsigned int frames = 0;

	EXPECT_RUN(variant->status, text("*scanning Set IDs 1-33*67-99%s", variant->finding),
		   "lgctl doctor %s", RIG->device);
	EXPECT_EQ(!!variant->declared, exists(port(RIG, "")));
	while (log_next(RIG, &line)) {
		if (line.mark != '>')
			continue;
		frames++;
		EXPECT_EQ(0, fnmatch("[a-z][a-z] ?? *FF\r", line.text, 0));
		EXPECT_TRUE(!is_given_tv || strstr(reads, text("%.2s", line.text)));
	}
	EXPECT_GE(frames, 99);
}

FIXTURE(mishap)
{
	struct rig rig;
};

FIXTURE_VARIANT(mishap)
{
	const char *declared, *unanswered;
	/* The quirk that the set gets while doctor waits for that answer. NULL removes the port. */
	const char *quirk;
	const char *finding;
};

FIXTURE_VARIANT_ADD(mishap, set_dies){ "1", "kf 01 FF\r", "dead on", "set 1 stopped answering" };
FIXTURE_VARIANT_ADD(mishap, garbage){ "1", "kf 01 FF\r", "garbage on", "set 1 stopped answering" };
FIXTURE_VARIANT_ADD(mishap, port_goes){ "1", "kf 01 FF\r", NULL, "cannot read volume of set 1: *" };
FIXTURE_VARIANT_ADD(mishap, early){ "2", "ka 02 FF\r", NULL, "cannot read link of set 2: *" };

FIXTURE_SETUP(mishap)
{
	self->rig = (struct rig){ .sim_sets = "1", .sets = variant->declared };
	rig_start(RIG);
	tune(RIG, "timeout_ms", 2000);
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 ignore kf");
}

FIXTURE_TEARDOWN(mishap)
{
	rig_stop(RIG);
}

TEST_F(mishap, is_not_mistaken_for_another_fault)
{
	pid_t doctor = spawn("lgctl doctor >/tmp/findings");

	ASSERT_TRUE(wire_shows(RIG, "ka 63 FF\r")); /* the end of the scan */
	ASSERT_TRUE(wire_shows(RIG, variant->unanswered));
	if (variant->quirk)
		sim(RIG, "quirk 1 %s", variant->quirk);
	else
		rig_detach(RIG);
	EXPECT_EQ(1, stop(doctor, 0));
	EXPECT_RUN(0, text("PROBLEM  %s", variant->finding), "grep ^PROBLEM /tmp/findings");
}

/* It refuses nearly every read, which on a serial line would mean a wrong profile. */
TEST(a_tv_that_speaks_words_is_healthy)
{
	struct rig rig = {};

	rig_start_sim_at(&rig, "--words 9761");
	sim(&rig, "put 1 ka 01");
	rig.attach_pid = spawn("lgbridge ip://127.0.0.1 >/dev/null 2>&1");
	ASSERT_TRUE(becomes("set01/power", "on"));
	EXPECT_RUN(0, "*\nok       set 1 is on", "lgctl doctor");
	rig_stop(&rig);
}

FIXTURE(sign)
{
	struct rig rig;
};

FIXTURE_SETUP(sign)
{
	self->rig = (struct rig){ .sim_sets = "1:signage2018" };
	bridge_start_sim(RIG, BRIDGE_FRAMES);
}

FIXTURE_TEARDOWN(sign)
{
	rig_stop(RIG);
}

#define WARNINGS \
	"lgctl doctor %s --set 1:signage2018 %s >/tmp/findings && sed -n 's/^WARNING  //p' /tmp/findings"

TEST_F(sign, doctor_warns_of_a_set_that_cannot_be_woken)
{
	const char *url = strdupa(bridge_target(RIG, BRIDGE_FRAMES));

	EXPECT_RUN(0, "set 1 cannot be woken*pm_mode is power_off, and wake_on_lan is not on",
		   WARNINGS, url, bridge_waking());
	sim(RIG, "put 1 fw 01");
	EXPECT_RUN(0, "set 1 cannot be woken*no MAC address for Wake-on-LAN", WARNINGS, url, "");
	EXPECT_RUN(0, "", WARNINGS, url, bridge_waking());
	sim(RIG, "put 1 sn0c 05");
	EXPECT_RUN(0, "", WARNINGS, url, "");
}

TEST(doctor_warns_of_a_set_that_switches_itself_off)
{
	struct rig rig = { .sim_sets = "1:signage2018" };

	rig_start_sim(&rig);
	sim(&rig, "put 1 ka 01");
	sim(&rig, "put 1 fg 01");
	sim(&rig, "put 1 mn 01");
	sim(&rig, "put 1 fj 04");
	EXPECT_RUN(
		0,
		"set 1 switches itself off*no_signal_power_off is on\nset 1 switches*no_ir_power_off is 4h\nset 1 puts itself to sleep*dpm is 1m",
		WARNINGS, rig.device, "");
	EXPECT_RUN(1, "", "grep woken /tmp/findings");
	rig_stop(&rig);
}

#define USB_DEVICE "/sys/class/tty/ttyUSB0/device/../.."

/* Takes the adapter from its driver the way that brltty does, in a process of that name. */
static pid_t take_adapter_as(const char *name)
{
	struct usbdevfs_disconnect_claim claim = {};
	pid_t taker;
	int fd;

	fd = open(run(NULL, "cd -P " USB_DEVICE " && "
			    "printf /dev/bus/usb/%%03d/%%03d $(cat busnum devnum)"),
		  O_RDWR | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, USBDEVFS_DISCONNECT_CLAIM, &claim))
		die("taking the adapter: %m");
	taker = fork_helper();
	if (!taker) {
		prctl(PR_SET_NAME, name);
		for (;;)
			pause();
	}
	close(fd);
	if (!becomes(text("/proc/%d/comm", taker), name))
		die("%s did not start", name);
	return taker;
}

static void give_adapter_back(pid_t taker)
{
	stop(taker, SIGKILL);
	run(NULL,
	    "for i in $(ls /sys/bus/usb/devices); do echo $i >/sys/bus/usb/drivers_probe; done");
	usb_plug();
}

#define NO_PORT "*\nPROBLEM  a USB adapter (FTDI, 0403:6001) is plugged in, but has no serial port"

TEST(brltty_is_named_when_it_has_taken_the_adapter)
{
	const char *finding = NO_PORT "\n*- brltty takes *apt remove brltty*";
	pid_t brltty;

	usb_plug();
	EXPECT_RUN(1, "", "lgctl doctor | grep 'has no serial port'");
	brltty = take_adapter_as("brltty");
	EXPECT_RUN(1, finding, "lgctl doctor");
	EXPECT_RUN(1, finding, "lgctl doctor " USB_NEAR);

	/* Two of doctor's checks find brltty here, but it must be named only once. */
	mkdir("/etc/lgdisplay", 0755);
	write_file("/etc/lgdisplay/taken.conf", "[port]\ndevice = " USB_NEAR "\n");
	EXPECT_RUN(0, "1", "lgctl doctor | grep -c 'brltty takes'");
	EXPECT_RUN(1, "*is not there: plug it in" NO_PORT "*no port is attached*", "lgctl doctor");
	unlink("/etc/lgdisplay/taken.conf");
	give_adapter_back(brltty);
}

TEST(brltty_is_not_blamed_for_another_program)
{
	pid_t other;

	usb_plug();
	other = take_adapter_as("other");
	EXPECT_RUN(1, NO_PORT "\n         - Plug it in again.*driver is missing.", "lgctl doctor");
	give_adapter_back(other);
}

TEST(brltty_is_named_when_only_its_udev_mark_is_left)
{
	pid_t other;

	usb_plug();
	EXPECT_RUN(0, "",
		   "mkdir -p /run/udev/data && echo E:BRLTTY_BRAILLE_DRIVER=bm "
		   ">/run/udev/data/c$(cat " USB_DEVICE "/dev)");
	other = take_adapter_as("other");
	EXPECT_RUN(1, NO_PORT "\n*- brltty takes *", "lgctl doctor");
	run(NULL, "rm -r /run/udev");
	give_adapter_back(other);
}

TEST_HARNESS_MAIN
