// SPDX-License-Identifier: GPL-2.0-only
/* Every file of every profile, held to the tables in docs/reference/profiles.md and docs/ABI. */

#include <ctype.h>
#include <dirent.h>
#include <sys/stat.h>

#include "rig/suite.h"

struct row {
	char file[32];
	char profiles[96];
	/* "xv" and " 01", or "kf" and "". */
	char opcode[3];
	char subcommand[8];
	char access[8];
	char values[1200];
};

FIXTURE(profile)
{
	struct rig rig;
	struct row rows[96];
	size_t count;
};

FIXTURE_VARIANT(profile)
{
	const char *name;
	size_t files;
};

FIXTURE_VARIANT_ADD(profile, tv){ "tv", 33 };
FIXTURE_VARIANT_ADD(profile, tv2011){ "tv2011", 24 };
FIXTURE_VARIANT_ADD(profile, tv2005){ "tv2005", 23 };
FIXTURE_VARIANT_ADD(profile, plasma){ "plasma", 23 };
FIXTURE_VARIANT_ADD(profile, commercial){ "commercial", 28 };
FIXTURE_VARIANT_ADD(profile, monitor){ "monitor", 40 };
FIXTURE_VARIANT_ADD(profile, signage){ "signage", 58 };
FIXTURE_VARIANT_ADD(profile, signage2018){ "signage2018", 83 };

static bool parse_row(const char *line, struct row *row)
{
	char command[12];

	if (sscanf(line, "| `%31[^`]` | %95[^|]| %11[^|]| %7s | %1199[^|]", row->file,
		   row->profiles, command, row->access, row->values) != 5)
		return false;
	snprintf(row->opcode, sizeof(row->opcode), "%.2s", command);
	snprintf(row->subcommand, sizeof(row->subcommand), "%.*s", (int)strlen(command) - 3,
		 command + 2);
	for (char *digit = row->subcommand; *digit; digit++)
		*digit = toupper(*digit);
	return true;
}

FIXTURE_SETUP(profile)
{
	FILE *page = fopen("/tests/docs/reference/profiles.md", "re");
	char line[2048], sets[32];

	ASSERT_NE(NULL, page);
	while (fgets(line, sizeof(line), page)) {
		struct row *row = &self->rows[self->count];

		if (parse_row(line, row) && (in_list(row->profiles, variant->name) ||
					     in_list(row->profiles, text("%s†", variant->name))))
			self->count++;
	}
	fclose(page);

	ASSERT_EQ(variant->files, self->count);

	snprintf(sets, sizeof(sets), "1:%s", variant->name);
	self->rig = (struct rig){ .sim_sets = sets };
	rig_start(RIG);
	must_put("set01/warmup_ms", "0");
	if (exists("set01/failover"))
		sim(RIG, "put 1 mi 02");
}

FIXTURE_TEARDOWN(profile)
{
	rig_stop(RIG);
}

#define for_each_row(row) \
	for (const struct row *(row) = self->rows; (row) < self->rows + self->count; (row)++)

static bool is_readable(const struct row *row)
{
	return !strcmp(row->access, "r") || !strcmp(row->access, "rw");
}

static bool is_writable(const struct row *row)
{
	return strcmp(row->access, "r") != 0;
}

static const char *path_of(const struct row *row)
{
	return text("set01/%s", row->file);
}

static const char *frame_of(const struct row *row, unsigned int code)
{
	return text("%s 01%s %02X\r", row->opcode, row->subcommand, code);
}

static void set_in_sim(struct rig *rig, const struct row *row, unsigned int code)
{
	sim(rig, "put 1 %s%.2s %02x", row->opcode, row->subcommand + !!*row->subcommand, code);
}

/* Takes the next "name=code" or "name=code/alias". */
static bool next_choice(const char **values, char name[32], unsigned int *code, unsigned int *alias)
{
	int len = 0;

	if (sscanf(*values, " %31[^= ]=%x%n", name, code, &len) != 2)
		return false;
	*values += len;
	*alias = **values == '/' ? strtoul(*values + 1, (char **)values, 16) : 0;
	return true;
}

static void check_value(struct __test_metadata *_metadata, struct rig *rig, const struct row *row,
			const char *value, unsigned int code)
{
	if (is_writable(row)) {
		EXPECT_PUT("ok", path_of(row), value);
		EXPECT_STREQ(frame_of(row, code), wire(rig));
	} else {
		set_in_sim(rig, row, code);
	}
	if (is_readable(row)) {
		EXPECT_GET(value, path_of(row));
		EXPECT_STREQ(frame_of(row, 0xff), wire(rig));
	}
}

TEST_F(profile, every_choice)
{
	for_each_row(row) {
		const char *values = row->values;
		char name[32], names[1200] = "";
		unsigned int code, alias;
		size_t len = 0;

		while (next_choice(&values, name, &code, &alias)) {
			len += snprintf(names + len, sizeof(names) - len, "%s%s", len ? " " : "",
					name);
			check_value(_metadata, RIG, row, name, code);
			if (alias) {
				set_in_sim(RIG, row, alias);
				EXPECT_GET(name, path_of(row));
				wire(RIG);
			}
		}

		if (len && strstr(values, "0xhh"))
			check_value(_metadata, RIG, row, "0xe6", 0xe6);
		else if (is_writable(row) && !in_list(row->values, "INPUTS"))
			EXPECT_PUT("!EINVAL", path_of(row), "0x01");

		if (!len || !is_writable(row) || !strcmp(names, "off on") ||
		    !strcmp(names, "on off"))
			snprintf(names, sizeof(names), "!ENOENT");
		if (!in_list("channel failover_inputs", row->file))
			EXPECT_GET(names, text("%s_available", path_of(row)));
	}
}

TEST_F(profile, every_level)
{
	sim(RIG, "quirk 1 sharpness_100 on");
	for_each_row(row) {
		int min, max;

		if (sscanf(row->values, "%d-%d", &min, &max) != 2)
			continue;
		check_value(_metadata, RIG, row, text("%d", min), min);
		check_value(_metadata, RIG, row, text("%d", max), max);
		EXPECT_PUT("!EINVAL", path_of(row), text("%d", max + 1));
		if (min)
			EXPECT_PUT("!EINVAL", path_of(row), "0");
	}
}

TEST_F(profile, every_form)
{
	static const struct {
		const char *form, *example;
	} forms[] = {
		{ "WALL", "2x2" }, { "EQUALIZER", "1 1" }, { "3D", "off" }, { "CHANNEL", "dvb_t 1" },
		{ "KELVIN", "9300" }, { "DATE", "2026-12-24" }, { "TIME", "08:30:00" }, { "INPUTS", "dp hdmi2 dvi" },
	}, readings[] = { { "NUMBER", "65" }, { "TEXT", "41" }, { "MODEL", "A" } };

	for_each_row(row) {
		for_each_item(form, forms) {
			if (!in_list(row->values, form->form))
				continue;
			/* tile_state comes after tile_mode, and shows what that has set. */
			if (is_writable(row)) {
				EXPECT_PUT("ok", path_of(row), form->example);
				EXPECT_EQ(0, strncmp(wire(RIG), text("%s 01 ", row->opcode), 6));
			}
			if (is_readable(row)) {
				EXPECT_GET(form->example, path_of(row));
				EXPECT_WIRE(frame_of(row, 0xff));
			}
		}
		for_each_item(form, readings) {
			if (!in_list(row->values, form->form))
				continue;
			set_in_sim(RIG, row, 0x41);
			EXPECT_GET(form->example, path_of(row));
			EXPECT_WIRE(frame_of(row, 0xff));
		}
	}
}

TEST_F(profile, reading_everything_sends_only_documented_reads)
{
	unsigned int reads = 0;
	const char *sent;

	tune(RIG, "cache_ms", 60000);
	run(NULL, "cat " SETS "/set01/*");
	sent = strdupa(wire(RIG));
	for_each_row(row) {
		/* restart has the command of power. */
		unsigned int asked = strcmp(row->file, "restart") != 0 ?
					     occurrences(sent, frame_of(row, 0xff)) :
					     0;

		/* A reply that is the same as the last one with its letter is asked for again. */
		EXPECT_LE(is_readable(row), asked);
		EXPECT_GE(2 * is_readable(row), asked);
		reads += asked;
	}
	EXPECT_EQ(reads, occurrences(sent, "\r"));
}

TEST_F(profile, nothing_written_smuggles_a_frame_or_a_read)
{
	static const char *const attempts[] = {
		"0xff",		  "ff",	       "255",	     "1\rka 01 00", "on\rka 01 00\r",
		"0x01\nka 01 00", "0x01 0x02", "off\r\roff", "%s%n",	    "dvb_t 1\rka 01 00",
	};

	for_each_row(row) {
		for_each_item(attempt, attempts) {
			bool is_list =
				in_list(row->values, "INPUTS") && !strcmp(*attempt, "0x01 0x02");

			if (is_writable(row) && !is_list)
				EXPECT_PUT("!EINVAL", path_of(row), *attempt);
		}
	}
	EXPECT_EQ(0, statistic(RIG, "requests"));
}

/* The mode that an ABI file gives to a file, 0 for a link, or -1 if it is not there. */
static int documented_mode(const char *abi, const char *file)
{
	const char *ending =
		strstr(file, "_available") ? "/<file>_available\n" : text(">/%s\n", file);
	const char *entry = strstr(abi, ending);

	if (!entry)
		return -1;
	entry = strstr(entry, "Description:\n\t\t") + strlen("Description:\n\t\t");
	if (!strncmp(entry, "(RW) Root only", 14))
		return 0600;
	if (!strncmp(entry, "(RO) Root only", 14))
		return 0400;
	if (!strncmp(entry, "(RW)", 4))
		return 0644;
	if (!strncmp(entry, "(RO)", 4))
		return 0444;
	return strncmp(entry, "(WO)", 4) ? 0 : 0200;
}

/* Returns how many files there are, lists of choices aside. */
static size_t check_directory(struct __test_metadata *_metadata, const char *abi_path,
			      const char *directory, const char *prefix)
{
	char *abi = strdup(contents(abi_path));
	DIR *dir = opendir(directory);
	struct dirent *entry;
	size_t count = 0;
	struct stat file;
	int mode;

	ASSERT_NE(NULL, dir);
	while ((entry = readdir(dir))) {
		if (entry->d_type == DT_DIR || in_list("uevent subsystem", entry->d_name))
			continue;
		ASSERT_EQ(0, fstatat(dirfd(dir), entry->d_name, &file, AT_SYMLINK_NOFOLLOW));
		mode = documented_mode(abi, text("%s%s", prefix, entry->d_name));
		/* The ABI says in words that signage cannot read these two. */
		if (in_list("tile_h_size tile_v_size", entry->d_name) && exists("set01/tile_state"))
			mode = 0200;
		EXPECT_EQ(mode, S_ISLNK(file.st_mode) ? 0 : (int)(file.st_mode & 0777))
		TH_LOG("for %s", entry->d_name);
		count += !strstr(entry->d_name, "_available");
	}
	closedir(dir);
	free(abi);
	return count;
}

#define SET_ABI "/tests/docs/ABI/sysfs-class-lgdisplay"
#define PORT_ABI "/tests/docs/ABI/sysfs-class-lgdisplay_port"
#define FILES_OF_EVERY_SET 11

TEST_F(profile, every_file_is_in_the_abi)
{
	EXPECT_EQ(self->count + FILES_OF_EVERY_SET + exists("set01/temperature"),
		  check_directory(_metadata, SET_ABI, SETS "/set01", ""));
	EXPECT_LT(0, check_directory(_metadata, PORT_ABI, port(RIG, ""), ""));
	EXPECT_LT(0, check_directory(_metadata, PORT_ABI, port(RIG, "statistics"), "statistics/"));
}

TEST_F(profile, its_list_in_the_manual_has_every_file_with_its_access_and_mark)
{
	const char *list =
		strdupa(run(NULL, "sed -n '/^### %s$/,/^### /p' /tests/docs/reference/profiles.md",
			    variant->name));
	const char *read_only = strstr(list, "Read only"), *write_only = strstr(list, "Write only");

	EXPECT_EQ(2 * self->count, occurrences(list, "`"));
	for_each_row(row) {
		const char *entry = strstr(list, text("`%s`", row->file));

		ASSERT_NE(NULL, entry) TH_LOG("for %s", row->file);
		EXPECT_EQ(!in_list(row->profiles, variant->name),
			  !strncmp(entry + strlen(row->file) + 2, "†", strlen("†")));
		EXPECT_EQ(!is_readable(row), entry > write_only);
		EXPECT_EQ(!is_writable(row), read_only && entry > read_only && entry < write_only);
	}
}

RIG_FIXTURE(all,
	    .sim_sets = "1:tv 2:tv2011 3:plasma 4:commercial 5:monitor 6:signage2018 1000:signage");

TEST_F(all, everything_in_the_abi_exists)
{
	/* Only a TV on ip:// has an app. The suite "webos" has that. */
	EXPECT_STREQ("",
		     run(NULL,
			 "sed -n '/>.app$/d; s/^What:\\s*//; T; s/<[a-z]*>/*/g; p' " SET_ABI
			 " " PORT_ABI " | while read -r what; do ls -d $what >/dev/null; done"));
	EXPECT_LT(80, strtol(run(NULL, "grep -c ^What: " SET_ABI), NULL, 10));
}

TEST_F(all, worked_examples)
{
	static const struct {
		const char *path, *value, *frame;
	} cases[] = {
		{ "set01/3d_depth", "10", "xv 01 01 0A\r" },
		{ "set01/equalizer", "5 15", "jv 01 8F\r" },
		{ "set01/3d_mode", "on side_by_side", "xt 01 00 01 00 0A\r" },
		{ "set01/3d_mode", "On Row Interleaved left-to-right 20", "xt 01 00 05 01 14\r" },
		{ "set01/3d_mode", "off", "xt 01 01 00 00 00\r" },
		{ "set01/3d_mode", "3d_to_2d", "xt 01 02 00 00 00\r" },
		{ "set01/3d_mode", "2d_to_3d", "xt 01 03 00 00 0A\r" },
		{ "set01/3d_mode", "2d_to_3d 7", "xt 01 03 00 00 07\r" },
		{ "set01/channel", "dvb_s 1000", "ma 01 03 E8 40\r" },
		{ "set01/channel", "DVB-T radio 255", "ma 01 00 FF 20\r" },
		{ "set01/channel", "ntsc_cable 35", "ma 01 23 00 00 00 00 01\r" },
		{ "set01/channel", "atsc 30.3", "ma 01 00 00 1E 00 03 22\r" },
		{ "set01/channel", "atsc_cable 30-3", "ma 01 00 00 1E 00 03 26\r" },
		{ "set01/channel", "atsc_cable 20", "ma 01 00 00 14 00 00 66\r" },
		{ "set01/channel", "atsc_physical 31 32.1", "ma 01 1F 00 20 00 01 02\r" },
		{ "set01/channel", "bs 30", "ma 01 00 00 1E 00 00 07\r" },
		{ "set04/tile_mode", "3x2", "dd 04 32\r" },
		{ "set04/tile_mode", "5x1", "dd 04 51\r" },
		{ "set04/tile_mode", "off", "dd 04 00\r" },
		{ "set05/input", "USB-C", "xb 05 E0\r" },
		{ "set1000/tile_mode", "15x15", "dd 3E8 FF\r" },
		{ "set06/color_temperature", "6500", "xu 06 91\r" },
		{ "set06/color_temperature", "+200", "xu 06 FF\rxu 06 93\r" },
		{ "set06/date", "2026-12-24", "fa 06 10 0C 18\r" },
		{ "set06/time", "23:05:00", "fx 06 17 05 00\r" },
		{ "set06/failover", "manual", "mi 06 02\r" },
		{ "set06/failover_inputs", "hdmi2 dvi", "mj 06 91 70\r" },
	};

	for_each_item(c, cases) {
		EXPECT_PUT("ok", c->path, c->value);
		EXPECT_WIRE(c->frame);
	}
	EXPECT_PUT("!EINVAL", "set04/tile_mode", "6x1");
	EXPECT_GET("av component rgb dvi hdmi1 hdmi2 hdmi3 dp",
		   "set1000/failover_inputs_available");
	EXPECT_GET("7210", "set04/elapsed_hours");
	EXPECT_GET("present", "set1000/signal");
	sim(RIG, "put 1000 dx 05");
	EXPECT_GET("expert1", "set1000/picture_mode");
	EXPECT_WIRE("dl 04 FF\rsv 3E8 02 FF\rdx 3E8 FF\r");
	EXPECT_GET("analog analog_cable dvb_t dvb_t_radio dvb_s dvb_s_radio dvb_c dvb_c_radio ntsc "
		   "ntsc_cable atsc isdb_t atsc_cable atsc_physical atsc_cable_physical bs cs1 cs2",
		   "set01/channel_available");
}

TEST_F(all, numbers_and_text)
{
	char longest[129];

	tune(RIG, "timeout_ms", 300);
	sim(RIG, "put 1000 dl FFFFFFFF");
	EXPECT_GET("4294967295", "set1000/elapsed_hours");
	sim(RIG, "put 1000 dl 100000000");
	EXPECT_GET("!EBADMSG", "set1000/elapsed_hours");
	sim(RIG, "put 1000 fy 4 A\\x1b[2J\\n\\xff\\x00%%s");
	EXPECT_GET("4 A?[2J???%s", "set1000/serial_number");

	/* The longest reply there is room for, and one byte more. */
	memset(longest, 'Z', sizeof(longest));
	sim(RIG, "script 1000 fz 0 0 z 3e8 OK%.127sx", longest);
	EXPECT_GET(text("%.127s", longest), "set1000/firmware_version");
	sim(RIG, "script 1000 fz 0 0 z 3e8 OK%.128sx", longest);
	EXPECT_GET("!ETIMEDOUT", "set1000/firmware_version");
}

TEST_F(all, plasma_ng_codes)
{
	sim(RIG, "quirk 3 refuse kf:01");
	sim(RIG, "quirk 3 refuse ke:02");
	sim(RIG, "quirk 3 refuse kr:03");
	EXPECT_GET("!EREMOTEIO", "set03/volume");
	EXPECT_PUT("!EOPNOTSUPP", "set03/mute", "on");
	EXPECT_WIRE("kf 03 FF\rke 03 00\r");
	EXPECT_GET("!EBUSY", "set03/treble");
	EXPECT_EQ(6, occurrences(wire(RIG), "kr 03 FF\r"));

	/* "Wait" means that it was not done, so even a key may go again. */
	sim(RIG, "quirk 3 busy 2");
	EXPECT_PUT("ok", "set03/key", "mute");
	EXPECT_WIRE("mc 03 09\rmc 03 09\rmc 03 09\r");

	sim(RIG, "quirk 1 busy 2");
	EXPECT_PUT("!EREMOTEIO", "set01/key", "mute");
	EXPECT_WIRE("mc 01 09\r");
}

TEST_F(all, once_is_never_repeated)
{
	static const struct {
		const char *path, *value, *opcode;
	} cases[] = {
		{ "set01/key", "mute", "mc" },
		{ "set01/auto_configure", "1", "ju" },
		{ "set05/pip_swap", "1", "ma" },
		{ "set05/reset", "picture", "fk" },
	};

	tune(RIG, "timeout_ms", 300);
	EXPECT_GET("off", "set01/power");
	EXPECT_GET("off", "set05/power");
	for_each_item(c, cases) {
		sim(RIG, "script 1,5 %s 0 0 -", c->opcode);
		EXPECT_PUT("!ETIMEDOUT", c->path, c->value);
		EXPECT_EQ(1, occurrences(wire(RIG), c->opcode));
	}
}

TEST_HARNESS_MAIN
