// SPDX-License-Identifier: GPL-2.0-only
/* The configuration reader. */
#include <glob.h>
#include <kselftest_harness.h>

#include "base/lists.h"
#include "base/text.h"
#include "conf/lexer.h"
#include "port/config_file.h"

#define PORT "[port]\ndevice = /dev/ttyS1\n"
#define CLEAN \
	PORT "poll_ms = 2000\n\n[set 1]\nprofile = commercial\nname = Lobby\nwatch = power fault\n"

/* Takes over @config. The file as --check prints it, or the error. */
static const char *outcome(struct config *config)
{
	static char text[1 << 16];
	FILE *out = fmemopen(text, sizeof(text), "w");

	if (config->error)
		fputs(config->error, out);
	else
		config_print(config, out);
	fclose(out);
	config_free(config);
	return text;
}

static const char *read_bytes(const char *bytes, size_t size)
{
	struct config config = {};

	config_parse(&config, "f", bytes, size);
	return outcome(&config);
}

static const char *read_text(const char *text)
{
	return read_bytes(text, strlen(text));
}

#define EXPECT_ERROR(start, seen)                                 \
	do {                                                      \
		const char *said = (seen);                        \
                                                                  \
		EXPECT_TRUE(starts_with(said, start))             \
		TH_LOG("expected '%s', got '%s'", (start), said); \
	} while (0)

TEST(untidy_files_read_like_the_clean_one)
{
	static const char *const untidy[] = {
		CLEAN,
		"\xef\xbb\xbf" CLEAN,
		"[port]\r\ndevice = /dev/ttyS1\r\npoll_ms = 2000\r\n[set 1]\r\n"
		"profile = commercial\r\nname = Lobby\r\nwatch = power fault\r\n\032",
		"[port]\rdevice=/dev/ttyS1\rpoll_ms=2000\r[set 1]\rprofile=commercial\rname=Lobby\r"
		"watch=power fault",
		"[PORT]\nDevice = /dev/ttyS1\nPOLL-MS = 2000\n[Set 1]\nProfile = COMMERCIAL\n"
		"NAME = Lobby\nWatch = Power FAULT\n",
		"[port]\ndevice = \"/dev/ttyS1\"\npoll_ms = '2000'\n[set \"1\"]\n"
		"\"profile\" = \u201ccommercial\u201d\nname = ' Lobby '\nwatch = \"power, fault\"\n",
		"  [ port ]  \n\tdevice\t=\t/dev/ttyS1  \n     poll_ms\u00a0=\u00a002000\n\n\n"
		"[set  01]\n profile: commercial\n  name = Lobby\n   watch = power \t fault \n",
		"# caf\xe9's\n; two\n[port]# here\ndevice = /dev/ttyS1 # the TV's\npoll_ms = 2000\t; x\n"
		"[set 1] ; first\n  # name = old\nprofile = commercial\nname = \"Lobby\" # \"q\"\n"
		"watch = power fault #\n",
		"[set 1]\nwatch = power fault\n[port]\npoll_ms = 2000\nset = 1:commercial:Lobby\n"
		"[port]\ndevice = /dev/ttyS1\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(untidy); i++)
		EXPECT_STREQ(CLEAN, read_text(untidy[i]));
}

TEST(faults_get_file_line_and_cause)
{
	static const char *const faults[][2] = {
		{ "", "f:1: no port is named" },
		{ "device = /dev/ttyS1\n", "f:1: a key needs a heading" },
		{ "[ports]\n", "f:1: unknown section [ports]" },
		{ "[port\n", "f:1: a heading stands alone" },
		{ "[port] device = /dev/ttyS1\n", "f:1: a heading stands alone" },
		{ "[port]\ndevice = ttyS1\n", "f:2: bad device" },
		{ "[port]\nusb_id = 557:2008\n", "f:2: bad usb_id" },
		{ PORT "usb_id = 0557:2008\n", "f:3: device and usb_id both" },
		{ PORT "\r\n# x\r\npol_ms = 1\n", "f:5: unknown key 'pol_ms'" },
		{ PORT "poll_ms 100\nbaud = 1\n", "f:3: expected KEY = VALUE" },
		{ PORT "poll_ms", "f:3: expected KEY = VALUE" },
		{ PORT "poll_ms =\n", "f:3: bad poll_ms ''" },
		{ PORT "poll_ms = 9\n", "f:3: bad poll_ms '9'" },
		{ PORT "poll_ms = 2,000\n", "f:3: bad poll_ms" },
		{ PORT "poll_ms = 2s\n", "f:3: bad poll_ms" },
		{ PORT "gap_ms = -1\n", "f:3: bad gap_ms" },
		{ PORT "gap_ms = 4294967296\n", "f:3: bad gap_ms" },
		{ PORT "timeout_ms = 0\n", "f:3: bad timeout_ms" },
		{ PORT "baud = 9601\n", "f:3: bad baud" },
		{ PORT "baud = 9600\nbaud = 19200\n", "f:4: baud was already given on line 3" },
		{ PORT "profile = tv tv2011\n", "f:3: bad profile" },
		{ PORT "name = a\n", "f:3: name belongs under [set ID]" },
		{ PORT "mac = 020000000001\n", "f:3: mac is for a display on the network" },
		{ PORT "watch = lamp\n", "f:3: cannot watch 'lamp' in profile tv" },
		{ PORT "[set]\n", "f:3: bad Set IDs" },
		{ PORT "[set 0a]\n", "f:3: bad Set IDs" },
		{ PORT "[set 9-1]\n", "f:3: bad Set IDs" },
		{ PORT "[set 1001]\n", "f:3: bad Set IDs" },
		{ PORT "[set 100]\nprofile = tv\n", "f:3: Set ID 100 is too high for profile tv" },
		{ PORT "[set 1]\nvolume_max = 101\n", "f:4: bad volume_max" },
		{ PORT "[set 1]\nvolume_max = 40%\n", "f:4: bad volume_max" },
		{ PORT "[set 1]\ntemperature_max = -1\n", "f:4: bad temperature_max" },
		{ PORT "[set 1]\nprofile = webos\n", "f:4: profile webos" },
		{ PORT "groups =\n", "f:3: bad groups" },
		{ PORT "groups = a/b\n", "f:3: bad groups" },
		{ PORT "groups = wall none\n", "f:3: bad groups" },
		{ PORT "[set 1]\nname = wall%s\n", "f:4: bad name 'wall%s'" },
		{ PORT "[set 9-10]\nname = 012345678901234567890123456789%d\n", "f:4: bad name" },
		{ PORT "set = 1::a%d1\nset = 11::a%d\n",
		  "f:4: sets 1 and 11 are both named 'a11'" },
		{ PORT "[set 1]\nbaud = 9600\n", "f:4: baud belongs under [port]" },
		{ PORT "[set 1]\nname = a b\n", "f:4: bad name" },
		{ PORT "[set 1]\nname = a#b\n", "f:4: bad name" },
		{ PORT "[set 1]\nname = 01234567890123456789012345678901\n", "f:4: bad name" },
		{ PORT "[set 1]\nname = scan\n", "f:4: the name 'scan' belongs to a file" },
		{ PORT "[set 1-2]\nname = a\n", "f:4: sets 1 and 2 are both named 'a'" },
		{ PORT "[set 1]\nwatch = key\n", "f:4: cannot watch 'key'" },
		{ PORT "[set 1]\nwatch = none power\n", "f:4: cannot watch 'none'" },
		{ PORT "[set 1]\nsilent_standby = toggle\n", "f:4: bad silent_standby" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		EXPECT_ERROR(faults[i][1], read_text(faults[i][0]));
}

TEST(what_is_not_utf8_text_is_named)
{
	EXPECT_ERROR("f:1: the file is UTF-16", read_bytes("\xff\xfe[\0p\0", 6));
	EXPECT_ERROR("f:1: the file is UTF-16", read_bytes("\xfe\xff\0[\0p", 6));
	EXPECT_ERROR("f:1: the file is UTF-16", read_bytes("[\0p\0", 4));
	EXPECT_ERROR("f:3: a NUL byte", read_bytes(PORT "\0", sizeof(PORT)));
}

TEST(the_limit_is_1_mib_and_a_comment_may_fill_it)
{
	static char text[MAX_FILE_BYTES + 1] = PORT;
	struct config config = {};

	memset(text + strlen(PORT), '#', sizeof(text) - strlen(PORT));
	EXPECT_STREQ(PORT, read_bytes(text, MAX_FILE_BYTES));
	EXPECT_ERROR("f:3: the file is over 1 MiB", read_bytes(text, MAX_FILE_BYTES + 1));
	memset(text + strlen(PORT), 'x', 2000);
	EXPECT_ERROR("f:3: the line is over", read_bytes(text, 2000));

	config_read(&config, "/dev/zero");
	EXPECT_ERROR("/dev/zero:1: the file is over 1 MiB", outcome(&config));
	config_read(&config, "/");
	EXPECT_ERROR("cannot read /: Is a directory", outcome(&config));
}

TEST(every_file_of_the_largest_profile_can_be_watched)
{
	struct strings names = {};
	char *files, *text;
	const char *file;

	for (size_t i = 0; (file = profile_readable_file(find_profile("signage2018"), i)); i++)
		strings_add(&names, file);
	strings_add(&names, "fault");
	files = strings_join(&names, " ");
	text = text_of(PORT "profile = signage2018\nwatch = %s\n", files);
	EXPECT_TRUE(has_item(files, "screen_check"));
	EXPECT_STREQ(text, read_text(text));
	free(text);
	free(files);
	strings_free(&names);
	EXPECT_ERROR("f:4: cannot watch 'restart'",
		     read_text(PORT "profile = signage2018\nwatch = restart\n"));
}

TEST(a_later_section_overrides_a_range_and_the_port)
{
	static const char text[] = PORT "profile = signage\n[set 1-3,1000]\nwarmup_ms = 5\n"
					"[set 2]\nwarmup_ms = 6\nprofile = tv\n[set 010]\n";
	struct config config = {};

	ASSERT_TRUE(config_parse(&config, "f", text, strlen(text)));
	EXPECT_EQ(5, config_set_count(&config));
	EXPECT_STREQ("5", set_setting(&config, 1000, KEY_WARMUP_MS)->text);
	EXPECT_STREQ("6", set_setting(&config, 2, KEY_WARMUP_MS)->text);
	EXPECT_STREQ("tv", set_profile(&config, 2));
	EXPECT_STREQ("signage", set_profile(&config, 10));
	EXPECT_NE(NULL, config.sets[10]);
	config_free(&config);
}

TEST(a_name_may_hold_the_set_id)
{
	static const char meant[] = PORT "\n[set 9]\nname = w9x\n\n[set 10]\nname = w10x\n";

	EXPECT_STREQ(meant, read_text(PORT "[set 9-10]\nname = w%dx\n"));
	EXPECT_STREQ(meant, read_text(PORT "set = 9,10::w%dx\n"));
}

TEST(groups_get_one_spelling)
{
	EXPECT_STREQ(PORT "groups = Wall left\n\n[set 1]\ngroups = none\n",
		     read_text(PORT "Groups = '@Wall,  left Wall'\n[set 1]\ngroups = none\n"));
}

TEST(a_heading_may_list_many_sets)
{
	struct config config = {};
	static const char text[] =
		PORT "[set 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20]\n";

	EXPECT_TRUE(config_parse(&config, "f", text, strlen(text)));
	EXPECT_EQ(20, config_set_count(&config));
	config_free(&config);
}

TEST(urls_get_one_spelling)
{
	static const char *const urls[][2] = {
		{ "tcp://sign", "tcp://sign:9761" },
		{ "IP://TV.Example.org:23/", "ip://tv.example.org:23" },
		{ "tcp://[2001:DB8::1]", "tcp://[2001:db8::1]:9761" },
		{ "ip://[fe80::1%enP1]:1", "ip://[fe80::1%enP1]:1" },
		{ "tcp://192.168.001.010", "tcp://192.168.1.10:9761" },
		{ "ip://010.000.008.099:0023", "ip://10.0.8.99:23" },
		{ "tcp://127.1", "tcp://127.1:9761" },
		{ "tcp://007.example", "tcp://007.example:9761" },
		{ "tcp://192.168.1.300", NULL },
		{ "tcp://192.168.1.1.1", NULL },
		{ "tcp://192.168..1", NULL },
		{ "tcp://", NULL },
		{ "tcp://::1", NULL },
		{ "tcp://[::1", NULL },
		{ "tcp://[sign]", NULL },
		{ "tcp://sign:0", NULL },
		{ "tcp://sign:65536", NULL },
		{ "tcp://sign/path", NULL },
		{ "http://sign", NULL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(urls); i++) {
		char text[128], expected[128] = "f:2: bad device";

		snprintf(text, sizeof(text), "[port]\ndevice = %s\n", urls[i][0]);
		if (urls[i][1])
			snprintf(expected, sizeof(expected), "[port]\ndevice = %s\n", urls[i][1]);
		EXPECT_ERROR(expected, read_text(text));
	}
}

TEST(what_a_scheme_cannot_do_is_refused)
{
	EXPECT_ERROR("f:2: ip:// reaches one TV",
		     read_text("[port]\ndevice = ip://tv\n[set 1-2]\n"));
	EXPECT_ERROR("f:2: ip:// reaches one TV", read_text("[port]\ndevice = ip://tv\n[set 0]\n"));
	EXPECT_ERROR("f:2: ip:// reaches one TV",
		     read_text("[port]\ndevice = ip://tv\nprofile = signage\n"));
	EXPECT_ERROR("f:3: tcp:// is never encrypted",
		     read_text("[port]\ndevice = tcp://sign\nkeycode_file = /k\n"));
}

TEST(a_misplaced_keycode_is_not_repeated)
{
	static const char *const slips[] = {
		"K3YC0DE5\n",
		"[port]\ndevice = ip://K3YC0DE5@tv\n",
		"[port]\ndevice = ip://tv\nkeycode = K3YC0DE5\n",
		"[port]\ndevice = ip://tv\nkeycode_file = K3YC0DE5\n",
		"[port]\ndevice = ip://tv\nmac = K3YC0DE5\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(slips); i++) {
		EXPECT_ERROR("f:", read_text(slips[i]));
		EXPECT_EQ(NULL, strcasestr(read_text(slips[i]), "K3YC0DE5"));
	}
}

TEST(a_faulty_file_still_tells_its_port)
{
	static const char text[] = "[port]\nbad\npol_ms = 1\ndevice = /dev/ttyS1\n";
	struct config config = {};

	EXPECT_FALSE(config_parse(&config, "f", text, strlen(text)));
	EXPECT_STREQ("/dev/ttyS1", port_value(&config, KEY_DEVICE));
	config_free(&config);
}

/* Users keep their files across upgrades: add a folder for a release, and never edit an old one. */
TEST(the_files_of_every_release_mean_what_they_did)
{
	glob_t found;

	ASSERT_EQ(0, glob("tests/data/config/*/*.conf", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *path = text_of("%s.means", found.gl_pathv[i]);
		struct config config = {};
		size_t size;
		char *expected = file_bytes(path, &size);

		ASSERT_NE(NULL, expected);
		config_read(&config, found.gl_pathv[i]);
		EXPECT_STREQ(expected, outcome(&config));
		free(expected);
		free(path);
	}
	globfree(&found);
}

static const char *set_key(const char *line)
{
	char *file __free(memory) = text_of(PORT "[set 7]\n%s\n", line);
	const char *said = read_text(file);
	static char again[4096];

	/* What is printed must mean the same. */
	snprintf(again, sizeof(again), "%s", said);
	if (starts_with(again, "[port]") && strcmp(again, read_text(again)) != 0)
		return "it is not read back the same";
	return starts_with(again, "[port]") ? trim(strstr(again, "[set 7]") + 7) : again;
}

TEST(labels_and_inputs_are_taken_as_people_type_them)
{
	static const char *const cases[][2] = {
		{ "Label: Living room  # the big one", "label = Living room" },
		{ "label = Room #2", "label = \"Room #2\"" },
		{ "label = Bob\u2019s 55\" TV ; old", "label = Bob's 55\" TV" },
		{ "label = Rock 'n Roll # bar", "label = Rock 'n Roll" },
		{ "label = \u201cA; B\u201d # was \"C\"", "label = \"A; B\"" },
		{ "label = 'Say \"hi\" #a'", "label = 'Say \"hi\" #a'" },
		{ "label = \"Big\" screen", "label = \"\"Big\" screen\"" },
		{ "label = Caf\u00e9\u00a0\u4f1a\u8b70\u5ba4",
		  "label = Caf\u00e9 \u4f1a\u8b70\u5ba4" },
		{ "label = Panel %d of 9", "label = Panel 7 of 9" },
		{ "inputs = hdmi1:PS5, hdmi2:Apple TV, 0x70:Player, dtv",
		  "inputs = hdmi1:PS5, hdmi2:Apple TV, 0x70:Player, dtv" },
		{ "Inputs = HDMI 1 = \"PS5\"; HDMI-2 : PC #2,",
		  "inputs = \"hdmi1:PS5, hdmi2:PC #2\"" },
		{ "inputs = hdmi1 hdmi2  0XA6", "inputs = hdmi1, hdmi2, 0xa6" },
		{ "inputs = hdmi1:4:3 box", "inputs = hdmi1:4:3 box" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][1], set_key(cases[i][0]));
}

TEST(faulty_labels_and_inputs_get_their_line)
{
	static const char *const cases[][2] = {
		{ "label = Caf\xe9", "f:4: bad label" },
		{ "label = \033[2J", "f:4: bad label" },
		{ "label =", "f:4: bad label" },
		{ "label = 12345678901234567890123456789012345678901234567890123456789012345",
		  "f:4: bad label" },
		{ "lable = x", "f:4: unknown key 'lable'" },
		{ "inputs = hdmi9", "f:4: bad inputs" },
		{ "inputs = PS5:hdmi1", "f:4: bad inputs" },
		{ "inputs = hdmi1, HDMI 1", "f:4: bad inputs" },
		{ "inputs = hdmi1:PC, hdmi2:pc", "f:4: bad inputs" },
		{ "inputs = hdmi1:DTV, dtv", "f:4: bad inputs" },
		{ "inputs = hdmi1, dp", "f:4: profile tv has no input 'dp'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_ERROR(cases[i][1], set_key(cases[i][0]));
	EXPECT_TRUE(ends_with(set_key("lable = x"), "did you mean 'label'?"));
	EXPECT_ERROR("f:3: label belongs under [set ID]", read_text(PORT "label = x\n"));
	EXPECT_ERROR("[port]", read_text(PORT "inputs = hdmi1, dp\nset = 1\nset = 2:monitor\n"));
}

static bool is_warned_of(const char *text)
{
	struct config config __free(config) = {};
	char *warning __free(memory) =
		config_parse(&config, "f", text, strlen(text)) ? config_warning(&config) : NULL;

	return warning;
}

TEST(a_timeout_shorter_than_an_exchange_is_warned_of)
{
	EXPECT_TRUE(is_warned_of(PORT "timeout_ms = 10\n"));
	EXPECT_FALSE(is_warned_of(PORT "timeout_ms = 10\nbaud = 115200\n"));
	EXPECT_TRUE(is_warned_of(PORT "timeout_ms = 200\nbaud = 1200\n"));
	EXPECT_FALSE(is_warned_of(PORT));
}

TEST_HARNESS_MAIN
