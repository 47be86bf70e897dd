// SPDX-License-Identifier: GPL-2.0-only
/* What people type, and text that must stay text. */
#include <fnmatch.h>
#include <kselftest_harness.h>

#include "base/csv.h"
#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "lgctl/control/advice.h"
#include "port/module.h"
#include "sets/json.h"
#include "sets/metrics.h"
#include "sets/scene.h"
#include "sets/typed.h"

#define EXPECT_LIKE(pattern, seen)                                              \
	do {                                                                    \
		char *seen_ __free(memory) = (seen);                            \
                                                                                \
		EXPECT_EQ(0, fnmatch(pattern, seen_ ?: "(none)", FNM_NOESCAPE)) \
		TH_LOG("wanted '%s', got '%s'", pattern, seen_);                \
	} while (0)

static struct set sign(void)
{
	struct set set = make_set("sign", "ttyS1", "signage2018", 1);

	set.inputs = inputs_of("hdmi1:Apple TV, 0x70:Player, dtv", find_profile(set.profile), NULL);
	return set;
}

TEST(values_are_spelt_for_the_driver)
{
	static const char *const cases[][3] = {
		{ "backlight", "50%", "50" },
		{ "backlight", "50 %", "50" },
		{ "volume", "12.0", "12" },
		{ "volume", "-5%", "-5" },
		{ "volume", "12.5", "12.5" },
		{ "sharpness", "50%", "50%" },
		{ "color_temperature", "6500K", "6500" },
		{ "time", "02:38", "02:38:00" },
		{ "time", "2:38", "02:38:00" },
		{ "time", "Now", "??:??:??" },
		{ "date", "today", "2*-*-*" },
		{ "watch", "Power, Volume", "power volume" },
		{ "input", "apple tv", "hdmi1" },
		{ "input", "Player", "dvi_pc" },
		{ "input", "hdmi2", "hdmi2" },
	};
	struct set set __free(set) = sign();

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_LIKE(cases[i][2], spell_value(&set, cases[i][0], cases[i][1]));
}

TEST(a_slip_gets_the_nearest_word)
{
	static const char *const cases[][3] = {
		{ "pwoer", "on", "*; did you mean 'power'?" },
		{ "source", "hdmi1", "*; did you mean 'input'?" },
		{ "serial", "1", "*; did you mean 'serial_number'?" },
		{ "input", "displayport", "*; did you mean 'dp'?" },
		{ "input", "Aple TV", "*; did you mean 'Apple TV'?" },
		{ "input", "hdmi9", "*'Apple TV' 'Player'" },
		{ "banana", "1", "profile signage2018 has no 'banana'" },
	};
	struct set set __free(set) = sign();

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_LIKE(cases[i][2], check_write(&set, cases[i][0], cases[i][1]).cause);
}

TEST(a_wrong_set_command_is_put_right)
{
	static const char *const cases[][2] = {
		{ "all on", "lgctl set all power=on" },
		{ "all power on", "lgctl set all power=on" },
		{ "all power = on volume= 5", "lgctl set all power=on volume=5" },
		{ "power=on wall1", "lgctl set wall1 power=on" },
		{ "wall1 wall2 hdmi1", "lgctl set wall1,wall2 input=hdmi1" },
		{ "power=on", "lgctl set SETS power=on" },
		{ "den input=Apple TV", "lgctl set den 'input=Apple TV'" },
		{ "den", "(none)" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct strings words __free(strings) = strings_split(cases[i][0], " ");

		EXPECT_LIKE(cases[i][1], meant_set_command(words.count, words.items));
	}
}

static char *scene_fault(const char *line, int count)
{
	struct scene scene __free(scene) = {};
	char *text __free(memory) = NULL;

	while (count--)
		text_add(&text, "%s\n", line);
	return scene_parse(&scene, "f", text, strlen(text));
}

TEST(a_file_of_settings_has_limits_and_names_the_true_cause)
{
	char *long_line __free(memory) = text_of("volume=%01100d", 1);

	EXPECT_LIKE("f:1: the line is over 1021 characters*", scene_fault(long_line, 1));
	EXPECT_LIKE("(none)", scene_fault("volume=1", SCENE_LINES_MAX));
	EXPECT_LIKE("f:1001: there are over 1000 settings*", scene_fault("volume=1", 1001));
}

TEST(a_set_gets_no_more_after_many_failures)
{
	static struct result results[SCENE_LINES_MAX];
	struct scene scene __free(scene) = { .goes_on = true };
	struct set set __free(set) = sign();

	for (int i = 0; i < SCENE_LINES_MAX; i++)
		scene_add(&scene, "key", "banana");
	scene_apply(&scene, &set, results);
	EXPECT_TRUE(ends_with(results[SCENE_FAILURES_MAX - 1].cause, "the rest is not sent"));
	EXPECT_EQ(NULL, results[SCENE_FAILURES_MAX].cause);
}

TEST(text_stays_text)
{
	EXPECT_LIKE("\\x1b[[]2J\\x0a\\xc2\\x9b\\xff\u00e9",
		    harmless_text("\033[2J\n\xc2\x9b\xff\u00e9"));
	EXPECT_LIKE("a\ufffd\ufffd\ufffd\ufffd\ufffd\n\U0001f4fa",
		    valid_utf8("a\xc0\xaf\xed\xa0\x80\n\U0001f4fa"));
	EXPECT_EQ(4, count_characters("Caf\u00e9"));
	EXPECT_EQ(5, text_width("\u4f1a\u8b70a"));
}

TEST(a_cell_is_never_a_formula)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	for (const char *const *cell = LIST("=1+1", " @x", "-2", "a,\"b\"", "\t=3", "plain"); *cell;
	     cell++)
		csv_cell(out, *cell, false);
	csv_cell(out, NULL, true);
	fclose(out);
	EXPECT_LIKE("'=1+1,' @x,'-2,\"a,\"\"b\"\"\",\\x09=3,plain,\n", text);
}

static char *json_as_text(json_object *object)
{
	char *text =
		copy_of(json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE));

	json_object_put(object);
	return text;
}

TEST(json_keeps_the_name_and_every_outcome)
{
	struct set set __free(set) = sign();
	const struct result row[] = { { "5" },
				      { NULL, -EREMOTEIO, REASON_REFUSED_AND_OFF },
				      { NULL, -ENOENT, REASON_NO_FILE } };

	EXPECT_LIKE("{\"name\":\"sign\",\"volume\":\"5\",\"errors\":{*},\"label\":null,"
		    "\"reasons\":{\"volume\":\"off\",\"name\":\"no_file\"},\"writes\":*"
		    "\"value\":\"5\",\"reason\":null,*\"value\":null,\"reason\":\"off\",*",
		    json_as_text(results_as_json(&set, LIST("volume", "volume", "name"), row, 3,
						 CAN_WRITE)));
}

TEST(a_device_that_is_not_utf8_leaves_the_output_valid)
{
	struct set set __free(set) = sign();
	struct sheet sheet __free(sheet) = make_status_sheet(&(struct sets){ &set, 1 });
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	set.device = copy_of("/dev/caf\xe9");
	strings_add(&set.groups, "hall");
	print_metrics(out, &sheet, &(struct strings){}, NULL);
	fclose(out);
	EXPECT_LIKE(
		"*device=\"/dev/caf\ufffd\"} 1\n*lgdisplay_group_info{name=\"sign\",group=\"hall\"} 1\n*",
		text);
	EXPECT_LIKE("*\"device\":\"/dev/caf\ufffd\"*",
		    json_as_text(status_as_json(&set, sheet.results)));
}

TEST(every_reason_has_a_word)
{
	for (enum reason reason = REASON_NO_REPLY; reason <= REASON_STOPPED; reason++)
		EXPECT_TRUE(made_of(reason_word(&(struct result){ .reason = reason }) ?: "",
				    NAME_CHARACTERS));
}

TEST(a_32_bit_system_on_a_64_bit_kernel_is_not_told_to_install_headers)
{
	const struct utsname pi = { .release = "6.12.25+rpt-rpi-v8", .machine = "aarch64" };

	EXPECT_LIKE("*64-bit system*arm_64bit=0*", explain_missing_module(&pi, 32));
	EXPECT_LIKE("*linux-headers-6.12.25+rpt-rpi-v8*", explain_missing_module(&pi, 64));
}

TEST_HARNESS_MAIN
