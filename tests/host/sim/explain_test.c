// SPDX-License-Identifier: GPL-2.0-only
/* What the tracepoints say of replies and of the power state. */

#include "sim/suite.h"

static struct bytes words;

static void note_word(const char *word)
{
	if (strcmp(word, "garbage") != 0 || !strstr(bytes_text(&words), word))
		bytes_printf(&words, "%s%s", words.length ? " " : "", word);
}

/* All that has been explained since the last call, once any strays have come. */
static const char *explained(void)
{
	const char *all;

	sleep_ms(3000);
	all = text("%s", bytes_text(&words));
	bytes_clear(&words);
	return all;
}

FIXTURE(explain)
{
	struct rig rig;
};

FIXTURE_SETUP(explain)
{
	self->rig = (struct rig){ .sim_sets = "1:signage2018",
				  .sets = "0,1:signage2018",
				  .baud = 9600 };
	rig_start(RIG);
	machine.habits.explain = note_word;
	EXPECT_GET("off", "set01/power");
	EXPECT_STREQ("answer unknown>off:says_off", explained());
}

FIXTURE_TEARDOWN(explain)
{
	rig_stop(RIG);
}

TEST_F(explain, each_reply_gets_its_verdict)
{
	static const char *const cases[][3] = {
		{ "set01/volume", "%r%r", "answer unasked" },
		{ "set01/volume", "f 01 OK7fx", "misfit" },
		{ "set01/volume", "f 01 OK\\x80ax%r", "garbage damaged answer" },
		{ "set01/volume", "f 07 OK01x%r", "no_set answer" },
		{ "set01/gamma", "n 01 OKa501x%r", "other_setting answer" },
	};

	for_each_item(c, cases) {
		sim(RIG, "script 1 * 1 0 %s", (*c)[1]);
		get((*c)[0]);
		EXPECT_STREQ((*c)[2], explained());
	}
	must_put("set00/volume", "3");
	EXPECT_STREQ("broadcast", explained());
}

TEST_F(explain, a_reply_that_looks_like_the_last_is_doubted)
{
	sim(RIG, "put 1 mg 46");
	get("set01/contrast");
	get("set01/backlight");
	EXPECT_STREQ("answer doubted maybe_copy", explained());
}

TEST_F(explain, a_copy_that_does_not_fit_is_a_repeat)
{
	sim(RIG, "quirk 1 double_ms 1");
	must_put("set01/volume", "1");
	sim(RIG, "behave 1");
	must_put("set01/volume", "2");
	EXPECT_STREQ("answer repeat answer", explained());
}

TEST_F(explain, each_change_of_the_power_state_has_its_cause)
{
	must_put("set01/power", "on");
	EXPECT_STREQ("off>waking:on_sent answer waking>starting:on_done", explained());
	must_put("set01/volume", "1");
	EXPECT_STREQ("answer starting>on:works", explained());

	sim(RIG, "quirk 1 off_lag_ms 3000");
	must_put("set01/power", "off");
	get("set01/power");
	EXPECT_STREQ("answer on>off:off_done answer off>off:still_on", explained());

	must_put("set01/power", "on");
	sleep_ms(30000);
	explained();
	sim(RIG, "put 1 ka 00");
	sleep_ms(3000);
	get("set01/power");
	EXPECT_STREQ("answer starting>on:time_up on>off:says_off", explained());

	sim(RIG, "script 1 ka 1 0 a 01 NG01x");
	must_put("set01/power", "on");
	EXPECT_NE(NULL, strstr(explained(), "off>waking:on_sent answer waking>off:on_refused"));
}

TEST_HARNESS_MAIN
