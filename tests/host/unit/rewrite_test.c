// SPDX-License-Identifier: GPL-2.0-only
/* Editing a configuration that a user wrote. */
#include <kselftest_harness.h>

#include "lgctl/setup/parts.h"
#include "port/config_file.h"

#define PORT "[port]\ndevice = /dev/ttyS1\n"

static struct config present, wanted;

static void begin(const char *text)
{
	config_parse(&present, "f", text, strlen(text));
	config_parse(&wanted, "f", text, strlen(text));
}

static const char *finish(const char *text)
{
	static char result[1024];
	char *edited = edited_text(text, &present, &wanted);

	snprintf(result, sizeof(result), "%s", present.error ?: edited);
	free(edited);
	config_free(&present);
	config_free(&wanted);
	return result;
}

static const char *without(unsigned int id, const char *text)
{
	begin(text);
	config_undeclare(&wanted, id);
	return finish(text);
}

static const char *renamed(const char *name, const char *text)
{
	begin(text);
	config_put(&wanted, wanted.sets[1], KEY_NAME, name);
	return finish(text);
}

TEST(a_set_is_taken_out_of_a_range)
{
	EXPECT_STREQ(PORT " [set 1-4,6-9] # the wall\nname = w%d\n",
		     without(5, PORT " [Set 1-9] # the wall\nname = w%d\n"));
	EXPECT_STREQ(PORT "[set 2]\nname = w%d\n", without(1, PORT "[set 1-2]\nname = w%d\n"));
	EXPECT_STREQ(PORT "set = 1,3:plasma:w%d ; all\n",
		     without(2, PORT "set = \"1-3:plasma:w%d\" ; all\n"));
}

TEST(a_section_goes_with_its_keys_and_leaves_its_comments)
{
	EXPECT_STREQ(PORT "[set 1]\n# left\n# mine\n; slow\n[set 3]\n",
		     without(2, PORT "[set 1]\n[set 2] # left\n# mine\nwarmup_ms = 5 ; slow\n"
				     "[set 3]\n[set 2]\nwarmup_ms = 6\n"));
	EXPECT_STREQ(PORT "set = 1\n", without(2, PORT "set = 1\nset = 2:tv:b\n"));
}

TEST(a_line_is_understood_as_the_reader_does)
{
	EXPECT_STREQ(PORT "[set 1]\nname = b # \u201cmine\u201d\n",
		     renamed("b", PORT "[set 1]\n\"Name\"\u00a0= a # \u201cmine\u201d\n"));
	EXPECT_STREQ("[port]\r\ndevice = '/dev/a #1'\r\n[set 1]# x\r\nname = b\r\n",
		     renamed("b", "[port]\r\ndevice = '/dev/a #1'\r\n[set 1]# x\r\n"));
}

TEST(a_mark_in_quotes_is_no_comment)
{
	static const char text[] = "[port]\ndevice = \"/dev/a #1\" # mine\n";

	begin(text);
	config_put(&wanted, &wanted.port, KEY_DEVICE, "/dev/b");
	EXPECT_STREQ("[port]\ndevice = /dev/b # mine\n", finish(text));
}

TEST_HARNESS_MAIN
