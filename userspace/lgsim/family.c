// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <time.h>

#include "bytes.h"
#include "family.h"

#define PLASMAS (PLASMA | TV2005)
#define TUNERS (TV | TV2011 | PLASMAS)
#define TELEVISIONS (TUNERS | COMMERCIAL)
#define SIGNS (SIGNAGE | SIGNAGE2018)
#define ALL_BUT_MONITOR (TELEVISIONS | SIGNS)
#define ALL (ALL_BUT_MONITOR | MONITOR)

#define SWITCH "00-01"
#define PERCENT "00-64"
#define ANY "00-fe"

static bool check_channel(const unsigned char *data, size_t count)
{
	/* The last byte is the source. Short layouts have no physical and no minor number. */
	static const struct {
		unsigned char count, source, physical_min, physical_max;
		unsigned short major_max, minor_max;
	} layouts[] = {
		{ 3, 0x00, 0, 0, 199, 0 },	 { 3, 0x80, 0, 0, 199, 0 },
		{ 3, 0x10, 0, 0, 9999, 0 },	 { 3, 0x20, 0, 0, 9999, 0 },
		{ 3, 0x40, 0, 0, 9999, 0 },	 { 3, 0x50, 0, 0, 9999, 0 },
		{ 3, 0x90, 0, 0, 9999, 0 },	 { 3, 0xa0, 0, 0, 9999, 0 },
		{ 6, 0x00, 2, 69, 0, 0 },	 { 6, 0x01, 1, 135, 0, 0 },
		{ 6, 0x22, 0, 0, 9999, 9999 },	 { 6, 0x26, 0, 0, 9999, 9999 },
		{ 6, 0x02, 0, 255, 9999, 9999 }, { 6, 0x06, 0, 255, 9999, 9999 },
		{ 6, 0x66, 0, 0, 9999, 0 },	 { 6, 0x07, 0, 0, 9999, 0 },
		{ 6, 0x08, 0, 0, 9999, 0 },	 { 6, 0x09, 0, 0, 9999, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		if (count != layouts[i].count || data[count - 1] != layouts[i].source)
			continue;
		if (count == 3)
			return (data[0] << 8 | data[1]) <= layouts[i].major_max;
		return data[0] >= layouts[i].physical_min && data[0] <= layouts[i].physical_max &&
		       (data[1] << 8 | data[2]) <= layouts[i].major_max &&
		       (data[3] << 8 | data[4]) <= layouts[i].minor_max;
	}
	return false;
}

static bool check_3d(const unsigned char *data, size_t count)
{
	/* A row for each mode, with the largest pattern, direction and depth that it takes. */
	static const unsigned char limits[][3] = { { 5, 1, 20 }, { 0 }, { 0 }, { 0, 0, 20 } };

	return count == 4 && data[0] < ARRAY_SIZE(limits) && data[1] <= limits[data[0]][0] &&
	       data[2] <= limits[data[0]][1] && data[3] <= limits[data[0]][2];
}

/* The high digit is the columns and the low one the rows. Only 00, for off, may have a zero. */
static bool check_wall(const unsigned char *data, size_t count)
{
	return count == 1 && !(data[0] >> 4) == !(data[0] & 0xf);
}

static bool check_date(const unsigned char *data, size_t count)
{
	struct tm date = { .tm_year = 110 + data[0], .tm_mon = data[1] - 1, .tm_mday = data[2] };

	/* timegm() moves a day that does not exist into another month. */
	timegm(&date);
	return count == 3 && data[0] && date.tm_mon == data[1] - 1 && date.tm_mday == data[2];
}

static bool check_time(const unsigned char *data, size_t count)
{
	return count == 3 && data[0] < 24 && data[1] < 60 && data[2] < 60;
}

static bool check_inputs(const unsigned char *data, size_t count)
{
	return count && !memchr(data, 0xff, count);
}

#define CODES(opcode, families, initial, codes)        \
	{                                              \
		opcode, families, initial, codes, NULL \
	}
#define READING(opcode, families, initial)            \
	{                                             \
		opcode, families, initial, NULL, NULL \
	}
#define COMPOSITE(opcode, families, check)          \
	{                                           \
		opcode, families, NULL, NULL, check \
	}
#define CHECKED(opcode, families, initial, check)      \
	{                                              \
		opcode, families, initial, NULL, check \
	}

const struct command commands[] = {
	CODES("ka", TELEVISIONS | MONITOR, "00", SWITCH), /* power */
	CODES("ka", SIGNS, "00", "00-02"), /* 02 restarts */
	CODES("kb", COMMERCIAL | TV2005, "08", ANY), /* input */
	CODES("kc", ALL_BUT_MONITOR, "02", ANY), /* aspect ratio */
	CODES("kd", TUNERS, "00", "00-01 10"), /* screen mute */
	CODES("kd", COMMERCIAL | MONITOR | SIGNS, "00", SWITCH),
	CODES("ke", ALL, "01", SWITCH), /* sound: 00 is muted */
	CODES("kf", ALL, "0a", PERCENT), /* volume */
	CODES("kg", ALL, "46", PERCENT), /* contrast */
	CODES("kh", ALL, "32", PERCENT), /* brightness */
	CODES("ki", ALL_BUT_MONITOR, "32", PERCENT), /* color */
	CODES("kj", ALL_BUT_MONITOR, "32", PERCENT), /* tint */
	CODES("kk", TV | SIGNS, "19", "00-32"), /* sharpness */
	CODES("kk", TV2011 | PLASMAS | COMMERCIAL | MONITOR, "32", PERCENT),
	CODES("kl", ALL_BUT_MONITOR, "01", SWITCH), /* on-screen display */
	CODES("km", ALL, "00", SWITCH), /* key lock */
	CODES("kn", MONITOR, "00", "00-09"), /* picture in picture */
	CODES("kp", MONITOR, "00", "00-02"), /* its size */
	CODES("kr", TUNERS, "32", PERCENT), /* treble */
	CODES("ks", TUNERS, "32", PERCENT), /* bass */
	CODES("kt", ALL_BUT_MONITOR, "32", PERCENT), /* balance */
	CODES("ku", TV2011, "32", PERCENT), /* color temperature */
	CODES("ku", PLASMAS | COMMERCIAL | MONITOR, "00", ANY),
	READING("kz", TV2011 | COMMERCIAL, "00"), /* abnormal state */

	CODES("jm", SIGNS, "c0", ANY), /* red gain */
	CODES("jn", SIGNS, "c0", ANY), /* green gain */
	CODES("jo", SIGNS, "c0", ANY), /* blue gain */
	CODES("jp", TV | PLASMAS | COMMERCIAL | SIGNS, "08", ANY), /* image sticking */
	CODES("jq", TV | TV2011 | SIGNS, "00", "00-05"), /* energy saving */
	CODES("jq", PLASMAS, "00", SWITCH),
	CODES("ju", ALL_BUT_MONITOR, NULL, "01"), /* auto-configure */
	CODES("jv", TV, NULL, "00-14 20-34 40-54 60-74 80-94"), /* equalizer */
	CODES("jw", MONITOR, "32", PERCENT), /* red gain */
	CODES("jy", MONITOR, "32", PERCENT), /* green gain */
	CODES("jz", MONITOR, "32", PERCENT), /* blue gain */

	COMPOSITE("ma", TUNERS, check_channel),
	CODES("ma", MONITOR, NULL, "01"), /* swap pictures */
	CODES("mb", TUNERS | MONITOR, NULL, SWITCH), /* add channel; steady brightness */
	CODES("mc", ALL_BUT_MONITOR, NULL, "00-ff"), /* key: ff is one too */
	CODES("mc", MONITOR, NULL, "00-03"), /* super resolution */
	CODES("md", MONITOR, "00", SWITCH), /* black level */
	CODES("me", MONITOR, "01", SWITCH), /* deep color */
	CODES("mf", MONITOR, "01", SWITCH), /* DFC */
	CODES("mg", TV | TV2011 | SIGNS, "50", PERCENT), /* backlight */
	CODES("mg", MONITOR, "01", "00-03"), /* response time */
	CODES("mh", MONITOR, "32", PERCENT), /* black stabilizer */
	CODES("mi", MONITOR, "01", SWITCH), /* uniformity */
	CODES("mi", SIGNS, "00", "00-02"), /* failover */
	CHECKED("mj", SIGNS, "9091c070", check_inputs), /* its inputs */
	CODES("mj", MONITOR, "02", "00-09"), /* gamma */
	CODES("mk", MONITOR, "02", "00-02"), /* energy saving */
	CODES("ml", MONITOR, "00", "00-03"), /* button light */
	CODES("mm", MONITOR, "01", SWITCH), /* DVI power supply */
	CODES("mn", MONITOR, "01", SWITCH), /* automatic screen off */
	CODES("mn", SIGNS, "00", "00-03"), /* off when the remote is unused */
	CODES("mo", MONITOR, "00", SWITCH), /* DisplayPort 1.2 */

	CODES("xb", TV | TV2011 | PLASMA | MONITOR | SIGNS, "90", ANY), /* input */
	CODES("xc", MONITOR, "90", ANY), /* inputs of the other pictures */
	CODES("xd", MONITOR, "90", ANY),
	CODES("xe", MONITOR, "90", ANY),
	CODES("xf", MONITOR, "00", ANY), /* aspect ratio of each picture */
	CODES("xg", MONITOR, "00", SWITCH),
	CODES("xh", MONITOR, "00", SWITCH),
	CODES("xi", MONITOR, "00", SWITCH),
	COMPOSITE("xt", TV, check_3d),
	CODES("xu", TV | SIGNAGE, "32", PERCENT), /* color temperature */
	CODES("xu", SIGNAGE2018, "91", "70-d2"),
	CODES("xv00", TV, NULL, SWITCH), /* 3D: picture correction */
	CODES("xv01", TV, NULL, "00-14"), /* depth */
	CODES("xv02", TV, NULL, "00-14"), /* viewpoint */
	CODES("xv06", TV, NULL, SWITCH), /* color correction */
	CODES("xv07", TV, NULL, SWITCH), /* sound zoom */
	CODES("xv08", TV, NULL, SWITCH), /* normal view */
	CODES("xv09", TV, NULL, "00-05"), /* genre */

	CODES("dd", COMMERCIAL, NULL, "00 11-15 21-25 31-35 41-45 51-55"), /* wall */
	COMPOSITE("dd", SIGNS, check_wall), /* ff is 15x15 */
	CODES("de", SIGNS, NULL, "00-32"), /* tile position */
	CODES("df", SIGNS, NULL, "00-32"),
	CODES("dg", COMMERCIAL, "32", PERCENT), /* tile width */
	CODES("dh", COMMERCIAL, "32", PERCENT), /* tile height */
	CODES("dg", SIGNS, NULL, PERCENT),
	CODES("dh", SIGNS, NULL, PERCENT),
	CODES("di", COMMERCIAL, "01", "00-19"), /* place in the wall */
	CODES("di", SIGNS, "01", "01-e1"),
	CODES("dj", COMMERCIAL | SIGNS, "00", SWITCH), /* natural mode */
	READING("dl", COMMERCIAL | SIGNS, "1c2a"), /* hours */
	READING("dn", COMMERCIAL | SIGNS, "28"), /* temperature */
	READING("dp", COMMERCIAL, "01"), /* lamp */
	READING("dw", COMMERCIAL | SIGNS, "01"), /* fan */
	CODES("dx", MONITOR | SIGNS | WORDS, "01", ANY), /* picture mode */
	CODES("dy", SIGNAGE2018, "01", ANY), /* sound mode */
	READING("dz", SIGNS, "000000"), /* the wall, as dd has set it */

	CHECKED("fa", SIGNS, NO_DATE, check_date),
	CODES("fg", SIGNS, "00", SWITCH), /* off with no signal */
	CODES("fh", SIGNS, NULL, "00-fa"), /* power-on delay */
	CODES("fi", SIGNS, "03", "00-15"), /* language */
	CODES("fi", MONITOR, "00", "00-10"), /* language */
	CODES("fj", SIGNS, "00", "00-07"), /* sleep with no signal */
	CODES("fk", SIGNS, NULL, "00 02"),
	CODES("fk", MONITOR, NULL, SWITCH), /* reset */
	READING("fv", SIGNAGE, "53494d2d32303137"), /* model: SIM-2017 */
	READING("fv", SIGNAGE2018, "53494d2d323031382000"), /* SIM-2018, padded */
	CODES("fw", SIGNS, "00", SWITCH), /* Wake-on-LAN */
	CHECKED("fx", SIGNS, "000000", check_time),
	READING("fy", SIGNS, "SIM0123456789"), /* serial number */
	READING("fz", SIGNS, "03.11.20"), /* firmware */

	CODES("sn0b", SIGNAGE2018, "00", SWITCH), /* what ends a sleep */
	CODES("sn0c", SIGNS, "00", "00-05"), /* what off means */
	CODES("sn52", SIGNAGE2018, NULL, "01"), /* copy the picture to all inputs */
	CODES("sn87", SIGNAGE2018, NULL, SWITCH), /* scan inversion */
	CODES("sn90", SIGNAGE2018, "00", SWITCH), /* wake on Wi-Fi */
	CODES("sn99", SIGNAGE2018, "01", SWITCH), /* HDMI IT content */
	CODES("sna2", SIGNAGE2018, "00", SWITCH), /* audio input */
	CODES("sna3", SIGNAGE2018, "01", SWITCH), /* boot logo */
	CODES("sna5", SIGNAGE2018, "00", PERCENT), /* natural size */
	CODES("sna9", SIGNAGE2018, "01", SWITCH), /* image for no signal */
	CODES("snaa", SIGNAGE2018, "00", "00-02"), /* audio out */
	CODES("snab00", SIGNAGE2018, "0a", PERCENT), /* automatic backlight: least */
	CODES("snab01", SIGNAGE2018, "64", PERCENT), /* most */
	CODES("snad", SIGNAGE2018, "01", "00-03"), /* gamma */
	CODES("snae", SIGNAGE2018, "02", "00-02"), /* black level */
	CODES("snaf90", SIGNAGE2018, "00", SWITCH), /* deep color of each HDMI input */
	CODES("snaf91", SIGNAGE2018, "00", SWITCH),
	CODES("snaf92", SIGNAGE2018, "00", SWITCH),
	CODES("snb7", SIGNAGE2018, NULL, SWITCH), /* frame control */
	CODES("snc1", SIGNAGE2018, "01", SWITCH), /* local dimming */
	CODES("snc4", SIGNAGE2018, "01", "00-02 04"), /* HDR picture mode */
	CODES("snc5", SIGNAGE2018, "01", SWITCH), /* HDR tone mapping */
	READING("sv02", SIGNS, "01"), /* signal */
	READING("sv03", SIGNS, "00"), /* screen */
	READING("sv07", SIGNS, "07"), /* temperature sensors */
	READING("sv09", SIGNS, "05dc"), /* fan speed */
	READING("sv10", SIGNS, "07"), /* screen check */
	CODES("sx", SIGNAGE2018, "40", "00-7f"), /* red offset */
	CODES("sy", SIGNAGE2018, "40", "00-7f"), /* green offset */
	CODES("sz", SIGNAGE2018, "40", "00-7f"), /* blue offset */

	CODES("tr", SIGNS, "00", "00-02"), /* state when the mains returns */
	CODES("tz", SIGNS, NULL, SWITCH), /* screen check */
};

const size_t command_count = ARRAY_SIZE(commands);
_Static_assert(ARRAY_SIZE(commands) <= MAX_COMMANDS, "raise MAX_COMMANDS");

enum family family_named(const char *name)
{
	static const char *const names[] = {
		"tv",	   "tv2011",  "plasma",	     "commercial",
		"monitor", "signage", "signage2018", "tv2005",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return 1 << i;
	return strcmp(name, "webos") ? 0 : TV | WORDS;
}

const struct command *family_command(enum family family, const char *opcode)
{
	for (size_t i = 0; i < command_count; i++)
		if (commands[i].families & family && !strcmp(commands[i].opcode, opcode))
			return &commands[i];
	return NULL;
}

bool family_has_subcommands(enum family family, const char *start)
{
	size_t length = strlen(start);

	for (size_t i = 0; i < command_count; i++)
		if (commands[i].families & family && !strncmp(commands[i].opcode, start, length) &&
		    commands[i].opcode[length])
			return true;
	return false;
}

bool command_accepts(const struct command *command, const unsigned char *data, size_t count)
{
	const char *codes = command->codes;

	if (command->check)
		return command->check(data, count);
	while (count == 1 && codes && *codes) {
		int first = hex_value(codes, 2);

		if (codes[2] == '-')
			codes += 3;
		if (data[0] >= first && data[0] <= hex_value(codes, 2))
			return true;
		codes += codes[2] ? 3 : 2;
	}
	return false;
}

int code_named(const char *list, const char *name)
{
	SCOPED struct bytes entry = { 0 };
	const char *found;

	bytes_printf(&entry, " %s=", name);
	found = strchr(name, '=') ? NULL : strstr(list, entry.data);
	return found ? hex_value(found + entry.length, 2) : -1;
}

int key_named(const char *name)
{
	static const char keys[] =
		" channel_up=00 channel_down=01 volume_up=02 volume_down=03 right=06 left=07"
		" power=08 mute=09 input=0b sleep=0e tv_radio=0f 0=10 1=11 2=12 3=13 4=14 5=15"
		" 6=16 7=17 8=18 9=19 previous_channel=1a favorite=1e teletext=20"
		" teletext_option=21 back=28 av_mode=30 subtitle=39 up=40 down=41 my_apps=42"
		" menu=43 ok=44 quick_menu=45 dash=4c picture=4d sound=52 list=53 exit=5b pip=60"
		" blue=61 yellow=63 green=71 red=72 aspect_ratio=79 user_guide=7a home=7c"
		" simplink=7e fast_forward=8e rewind=8f audio_description=91 energy_saving=95"
		" auto_configure=99 tv_pc=9b live_menu=9e app=9f info=aa guide=ab play=b0 stop=b1"
		" recent=b5 pause=ba soccer=bb record=bd power_on=c4 power_off=c5 3d=dc";

	return code_named(keys, name);
}
