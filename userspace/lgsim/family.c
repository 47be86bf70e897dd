// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "bytes.h"
#include "family.h"

#define TUNERS (TV | TV2011 | PLASMA)
#define TELEVISIONS (TUNERS | COMMERCIAL)
#define ALL_BUT_MONITOR (TELEVISIONS | SIGNAGE)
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
	/* By mode: the largest pattern, direction and depth. */
	static const unsigned char limits[][3] = { { 5, 1, 20 }, { 0 }, { 0 }, { 0, 0, 20 } };

	return count == 4 && data[0] < ARRAY_SIZE(limits) && data[1] <= limits[data[0]][0] &&
	       data[2] <= limits[data[0]][1] && data[3] <= limits[data[0]][2];
}

static bool check_wall(const unsigned char *data, size_t count)
{
	return count == 1 && !(data[0] >> 4) == !(data[0] & 0xf);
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

const struct command commands[] = {
	CODES("ka", ALL, "00", SWITCH), /* power */
	CODES("kb", COMMERCIAL, "08", ANY), /* input */
	CODES("kc", TELEVISIONS, "02", ANY), /* aspect ratio */
	CODES("kd", TUNERS, "00", "00-01 10"), /* screen mute */
	CODES("kd", COMMERCIAL | MONITOR | SIGNAGE, "00", SWITCH),
	CODES("ke", ALL_BUT_MONITOR, "01", SWITCH), /* sound: 00 is muted */
	CODES("kf", ALL_BUT_MONITOR, "0a", PERCENT), /* volume */
	CODES("kg", ALL, "46", PERCENT), /* contrast */
	CODES("kh", ALL, "32", PERCENT), /* brightness */
	CODES("ki", TELEVISIONS, "32", PERCENT), /* color */
	CODES("kj", TELEVISIONS, "32", PERCENT), /* tint */
	CODES("kk", TV, "19", "00-32"), /* sharpness */
	CODES("kk", TV2011 | PLASMA | COMMERCIAL | MONITOR, "32", PERCENT),
	CODES("kl", ALL_BUT_MONITOR, "01", SWITCH), /* on-screen display */
	CODES("km", ALL, "00", SWITCH), /* key lock */
	CODES("kn", MONITOR, "00", "00-09"), /* picture in picture */
	CODES("kp", MONITOR, "00", "00-02"), /* its size */
	CODES("kr", TUNERS, "32", PERCENT), /* treble */
	CODES("ks", TUNERS, "32", PERCENT), /* bass */
	CODES("kt", TELEVISIONS, "32", PERCENT), /* balance */
	CODES("ku", TV2011, "32", PERCENT), /* color temperature */
	CODES("ku", PLASMA | COMMERCIAL | MONITOR, "00", ANY),
	READING("kz", TV2011 | COMMERCIAL, "00"), /* abnormal state */

	CODES("jp", TV | PLASMA | COMMERCIAL, "08", ANY), /* image sticking */
	CODES("jq", TV | TV2011, "00", "00-05"), /* energy saving */
	CODES("jq", PLASMA, "00", SWITCH),
	CODES("ju", TELEVISIONS, NULL, "01"), /* auto-configure */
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
	CODES("mg", TV | TV2011 | SIGNAGE, "50", PERCENT), /* backlight */
	CODES("mg", MONITOR, "01", "00-03"), /* response time */
	CODES("mh", MONITOR, "32", PERCENT), /* black stabilizer */
	CODES("mi", MONITOR, "01", SWITCH), /* uniformity */
	CODES("mj", MONITOR, "02", "00-09"), /* gamma */
	CODES("mk", MONITOR, "02", "00-02"), /* energy saving */
	CODES("ml", MONITOR, "00", "00-03"), /* button light */
	CODES("mm", MONITOR, "01", SWITCH), /* DVI power supply */
	CODES("mn", MONITOR, "01", SWITCH), /* automatic screen off */
	CODES("mo", MONITOR, "00", SWITCH), /* DisplayPort 1.2 */

	CODES("xb", TUNERS | MONITOR | SIGNAGE, "90", ANY), /* input */
	CODES("xc", MONITOR, "90", ANY), /* inputs of the other pictures */
	CODES("xd", MONITOR, "90", ANY),
	CODES("xe", MONITOR, "90", ANY),
	CODES("xf", MONITOR, "00", ANY), /* aspect ratio of each picture */
	CODES("xg", MONITOR, "00", SWITCH),
	CODES("xh", MONITOR, "00", SWITCH),
	CODES("xi", MONITOR, "00", SWITCH),
	COMPOSITE("xt", TV, check_3d),
	CODES("xu", TV, "32", PERCENT), /* color temperature */
	CODES("xv00", TV, NULL, SWITCH), /* 3D: picture correction */
	CODES("xv01", TV, NULL, "00-14"), /* depth */
	CODES("xv02", TV, NULL, "00-14"), /* viewpoint */
	CODES("xv06", TV, NULL, SWITCH), /* color correction */
	CODES("xv07", TV, NULL, SWITCH), /* sound zoom */
	CODES("xv08", TV, NULL, SWITCH), /* normal view */
	CODES("xv09", TV, NULL, "00-05"), /* genre */

	CODES("dd", COMMERCIAL, NULL, "00 11-14 21-24 31-34 41-44"), /* wall */
	COMPOSITE("dd", SIGNAGE, check_wall), /* ff is 15x15 */
	CODES("dg", COMMERCIAL, "32", PERCENT), /* tile width */
	CODES("dh", COMMERCIAL, "32", PERCENT), /* tile height */
	CODES("di", COMMERCIAL, "01", "00-10"), /* place in the wall */
	CODES("di", SIGNAGE, "01", "01-e1"),
	READING("dl", COMMERCIAL | SIGNAGE, "1c2a"), /* hours */
	READING("dn", COMMERCIAL | SIGNAGE, "28"), /* temperature */
	READING("dp", COMMERCIAL, "01"), /* lamp */
	READING("dw", SIGNAGE, "01"), /* fan */
	CODES("dx", MONITOR | SIGNAGE, "01", ANY), /* picture mode */

	CODES("fi", MONITOR, "00", "00-10"), /* language */
	CODES("fk", MONITOR, NULL, SWITCH), /* reset */
	READING("fy", SIGNAGE, "SIM0123456789"), /* serial number */
	READING("fz", SIGNAGE, "03.11.20"), /* firmware */
	READING("sv02", SIGNAGE, "01"), /* signal */
};

const size_t command_count = ARRAY_SIZE(commands);

enum family family_named(const char *name)
{
	static const char *const names[] = {
		"tv", "tv2011", "plasma", "commercial", "monitor", "signage",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return 1 << i;
	return 0;
}

const struct command *family_command(enum family family, const char *opcode)
{
	for (size_t i = 0; i < command_count; i++)
		if (commands[i].families & family && !strcmp(commands[i].opcode, opcode))
			return &commands[i];
	return NULL;
}

bool family_has_subcommands(enum family family, const char *letters)
{
	for (size_t i = 0; i < command_count; i++)
		if (commands[i].families & family && commands[i].opcode[2] &&
		    !strncmp(commands[i].opcode, letters, 2))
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
