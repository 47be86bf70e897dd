// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replays each tests/data/captures/NAME.capture to the driver's logic. NAME.expected has the
 * profile that must be detected for its first set, and then what its files must read as.
 */
#include <glob.h>

#include "base/text.h"
#include "conf/lexer.h"
#include "lgsim/replay.h"
#include "sim/suite.h"
#include "sim/sysfs.h"

#define FOLDER "tests/data/captures/"

static struct capture capture;
static struct rig rig;

/* Returns the first set's ID. The rig needs a set to start with, so it gets one that then goes. */
static unsigned int replay(const char *file)
{
	char *fault = capture_read(&capture, file);
	unsigned int id = 1;

	if (fault || capture.protocol != FRAMES)
		die("%s", fault ?: "only frames can be replayed here");
	while (!capture.sets[id].family)
		id++;
	rig = (struct rig){ .sim_sets = "999:signage", .baud = 9600 };
	rig_start(&rig);
	machine_remove_set(999);
	replay_install(&capture);
	machine_add_set(id, id > 99 ? "signage" : "tv");
	return id;
}

static void end_replay(void)
{
	rig_stop(&rig);
	capture_free(&capture);
}

/* Gives the set the profile that is detected, and returns that. */
static const char *detect(unsigned int id)
{
	const char *profile = detected_profile(id);

	if (!profile)
		return "none";
	machine_remove_set(id);
	machine_add_set(id, profile);
	return profile;
}

TEST(each_capture_gives_what_is_expected)
{
	glob_t found;

	ASSERT_EQ(0, glob(FOLDER "*.capture", 0, NULL, &found));
	for (char **file = found.gl_pathv; *file; file++) {
		size_t size;
		char *lines __free(memory) = file_bytes(
			text("%.*s.expected", (int)(strrchr(*file, '.') - *file), *file), &size);
		unsigned int id = replay(*file);

		ASSERT_TRUE(lines && starts_with(lines, "profile="));
		for (char *rest = trim(lines), *value; (value = strsep(&rest, "\n"));) {
			const char *name = strsep(&value, "=");
			const char *seen = strcmp(name, "profile") ?
						   get(text("set%02u/%s", id, name)) :
						   detect(id);

			EXPECT_ABOUT(value ?: "FILE=VALUE", seen, "%s of %s", name, *file);
		}
		end_replay();
	}
	globfree(&found);
}

static double time_to_read(const char *path)
{
	double start;

	sleep_ms(3000);
	start = now_ms();
	get(path);
	return now_ms() - start;
}

TEST(delays_and_gaps_are_replayed_in_order)
{
	replay(FOLDER "example.capture");
	EXPECT_EQ(21, (int)(time_to_read("set01/power") + 0.5));
	EXPECT_EQ(1391, (int)(time_to_read("set01/volume") + 0.5));
	EXPECT_EQ(391, (int)(time_to_read("set01/volume") + 0.5));
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	end_replay();
}

TEST(a_write_changes_what_is_read_but_closes_no_gap)
{
	replay(FOLDER "example.capture");
	EXPECT_GET("on", "set01/power");
	EXPECT_PUT("ok", "set01/volume", "+5");
	EXPECT_GET("17", "set01/volume");
	EXPECT_PUT("ok", "set01/contrast", "5");
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	EXPECT_PUT("ok", "set01/power", "off");
	sleep_ms(6000);
	EXPECT_GET("off", "set01/power");
	sim(&rig, "quirk 1 dead on");
	EXPECT_GET("!ETIMEDOUT", "set01/input");
	end_replay();
}

TEST_HARNESS_MAIN
