// SPDX-License-Identifier: GPL-2.0-only
/* Telling a set's family, with lgsim's sets behind the driver's own logic. */
#include "sim/suite.h"
#include "sim/sysfs.h"

FIXTURE(family)
{
	struct rig rig;
};

FIXTURE_VARIANT(family)
{
	const char *really, *expected;
	/* Commands for lgsim, each for all sets, with a semicolon after each. */
	const char *habits;
};

/* clang-format off */
#define CASE(name, ...) FIXTURE_VARIANT_ADD(family, name){ __VA_ARGS__ }
CASE(tv, "1:tv", "tv", "");
CASE(tv_on_its_tuner, "1:tv", "tv", "put xb 10;");
CASE(tv_in_an_app, "1:tv", "tv", "quirk refuse xb;");
CASE(tv_on_an_unnamed_input, "1:tv", "tv", "put xb 33;");
CASE(tv_that_ignores_what_it_lacks, "1:tv", "tv", "quirk ignore sv;quirk ignore dl;");
CASE(tv_that_answers_one_read_of_signage, "1:tv", "tv", "script dl 0 0 l 01 OK0010x;");
CASE(tv_in_an_app_that_answers_kb, "1:tv", "tv", "quirk refuse xb;script kb 0 0 b 01 OK08x;");
CASE(tv_labelled_pc, "1:tv", "tv", "quirk pc_label on;");
CASE(plasma, "1:plasma", "tv", "");
CASE(a_42px3d, "1:tv2005", "tv2005", "put kb 09;");
CASE(tv2005_that_ignores_what_it_lacks, "1:tv2005", "tv2005", "quirk ignore xb;quirk ignore dl;");
CASE(commercial, "1:commercial", "commercial", "");
CASE(commercial_without_hours, "1:commercial", "commercial", "quirk refuse dl;");
CASE(commercial_with_only_a_lamp, "1:commercial", "commercial", "quirk refuse dl;quirk ignore dn;");
CASE(a_47wv50, "1:signage", "signage", "quirk refuse sv02;");
CASE(signage_without_sv, "1:signage", "signage", "quirk ignore sv;");
CASE(signage_without_counters, "1:signage", "signage", "quirk refuse dl;quirk refuse dn;");
CASE(signage_that_refuses_its_input, "1:signage", "signage", "quirk refuse xb;");
CASE(signage_without_health_on_dvi, "1:signage", "signage", "put xb 70;quirk refuse sv;quirk refuse dl;");
CASE(signage_without_health_on_dp, "1:signage", "signage", "put xb c0;quirk refuse sv;quirk refuse dl;");
CASE(a_75uh5f, "1:signage2018", "signage2018", "quirk uh5f on;");
CASE(signage2018_labelled_pc, "1:signage2018", "signage2018", "quirk pc_label on;");
CASE(signage_labelled_pc, "1:signage", "signage", "quirk pc_label on;");
CASE(a_43un700_on_displayport, "1:monitor", "monitor", "put xb c0;");
CASE(monitor_on_usb_c, "1:monitor", "monitor", "put xb e0;");
CASE(monitor_on_hdmi, "1:monitor", "tv", "");
CASE(set_1000, "1000:signage", "signage", "quirk refuse sv;quirk refuse dl;");
CASE(new_set_100, "100:signage2018", "signage2018", "");
/* clang-format on */

FIXTURE_SETUP(family)
{
	unsigned long id = strtoul(variant->really, NULL, 10);
	char *rest = strdupa(variant->habits);

	self->rig = (struct rig){ .sim_sets = variant->really,
				  .sets = strdupa(text("%lu:%s", id, id > 99 ? "signage" : "tv")),
				  .baud = 9600 };
	rig_start(RIG);
	sim(RIG, "put all ka 01");
	for (char *habit; *(habit = strsep(&rest, ";"));) {
		const char *verb = strsep(&habit, " ");

		sim(RIG, "%s all %s", verb, habit);
	}
}

FIXTURE_TEARDOWN(family)
{
	rig_stop(RIG);
}

TEST_F(family, is_told_by_reads_alone)
{
	const char *sent;

	EXPECT_STREQ(variant->expected,
		     detected_profile(strtoul(variant->really, NULL, 10)) ?: "none");
	sent = wire(RIG);
	EXPECT_EQ(occurrences(sent, "\r"), occurrences(sent, " FF\r"));
}

TEST_HARNESS_MAIN
