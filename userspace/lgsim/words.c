// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "base/lists.h"
#include "base/text.h"
#include "network.h"
#include "replay.h"
#include "reply.h"
#include "secret.h"
#include "words.h"

#define MAX_ARGUMENTS 4
/* Opcodes that no set has. One stands for any unknown phrase, and one for GET_MACADDRESS. */
#define UNKNOWN_OPCODE "zz"
#define MAC_OPCODE "zm"
/* Starting an app counts as choosing this input, so that the quirks of "xb" hold for it too. */
#define APP_INPUT 0xfe

static const char on_off[] = " off=00 on=01";
static const char directions[] = " righttoleft=00 lefttoright=01";
static const char patterns[] = " topandbottom=00 sidebyside=01 checkboard=02 framesequential=03"
			       " columninterleaving=04 rowinterleaving=05";
static const char keys[] =
	" channelup=00 channeldown=01 volumeup=02 volumedown=03 arrowright=06 arrowleft=07"
	" volumemute=09 deviceinput=0b sleepreserve=0e number0=10 number1=11 number2=12"
	" number3=13 number4=14 number5=15 number6=16 number7=17 number8=18 number9=19"
	" previouschannel=1a favoritechannel=1e teletext=20 teletextoption=21 returnback=28"
	" avmode=30 captionsubtitle=39 arrowup=40 arrowdown=41 myapp=42 settingmenu=43 ok=44"
	" quickmenu=45 videomode=4d audiomode=52 channellist=53 exit=5b bluebutton=61"
	" yellowbutton=63 greenbutton=71 redbutton=72 aspectratio=79 userguide=7a smarthome=7c"
	" simplelink=7e fastforward=8e rewind=8f audiodescription=91 screenbright=95"
	" autoconfig=99 livetv=9e app=9f programminfo=aa programguide=ab play=b0"
	" programmorder=b5 slowplay=ba soccerscreen=bb record=bd 3d=dc stop=b1 pause=ba";

/* These mark an argument as a number of one or two bytes. Any other is a list of choices. */
static const char number[] = "", wide_number[] = "wide";

enum dialect {
	BOTH,
	PLAIN,
	ENCRYPTED
};

static const struct phrase {
	const char *verb;
	const char *arguments[MAX_ARGUMENTS];
	/*
	 * The serial request that it stands for, where %N is the Nth argument in hex. With "kf%1",
	 * "VOLUME_CONTROL 23" becomes "kf" with the data 17.
	 */
	const char *request;
	enum dialect dialect;
} phrases[] = {
	{ "POWER", { " off=00" }, "ka%1", BOTH },
	{ "INPUT_SELECT",
	  { " dtv=00 cadtv=01 atv=10 catv=11 avav1=20 component1=40"
	    " hdmi1=90 hdmi2=91 hdmi3=92 hdmi4=93" },
	  "xb%1",
	  BOTH },
	{ "ASPECT_RATIO", { " 4by3=01 16by9=02 setbyoriginal=06" }, "kc%1", BOTH },
	{ "SCREEN_MUTE", { " allmuteoff=00 screenmuteon=01 videomuteon=10" }, "kd%1", BOTH },
	{ "VOLUME_MUTE", { " on=00 off=01" }, "ke%1", BOTH },
	{ "OSD_SELECT", { on_off }, "kl%1", BOTH },
	{ "REMOTECONTROLER_LOCK", { on_off }, "km%1", BOTH },
	{ "VOLUME_CONTROL", { number }, "kf%1", BOTH },
	{ "AUDIO_BALANCE", { number }, "kt%1", BOTH },
	{ "PICTURE_CONTRAST", { number }, "kg%1", BOTH },
	{ "PICTURE_BRIGHTNESS", { number }, "kh%1", BOTH },
	{ "PICTURE_COLOUR", { number }, "ki%1", BOTH },
	{ "PICTURE_TINT", { number }, "kj%1", BOTH },
	{ "PICTURE_SHARPNESS", { number }, "kk%1", BOTH },
	{ "PICTURE_COLOUR_TEMPERATURE", { number }, "xu%1", BOTH },
	{ "PICTURE_BACKLIGHT", { number }, "mg%1", BOTH },
	{ "AUDIO_EQUALIZER", { " 1=00 2=20 3=40 4=60 5=80", number }, "jv%1%2", BOTH },
	{ "ENERGY_SAVING",
	  { " off=00 minimum=01 medium=02 maximum=03 auto=04 screenoff=05" },
	  "jq%1",
	  BOTH },
	{ "CHANNEL_SETTING_ATSC_ATV", { number, " antenna=00 cable=01" }, "ma%100000000%2", BOTH },
	{ "CHANNEL_SETTING_ATSC_DTV",
	  { wide_number, wide_number, " antennanotphy=22 cablenotphy=26" },
	  "ma00%1%2%3",
	  BOTH },
	{ "CHANNEL_SETTING_ATSC_DTV", { wide_number, " cablenotphy=66" }, "ma00%10000%2", PLAIN },
	{ "CHANNEL_SETTING_ATSC_DTV", { wide_number, " cablemaj=66" }, "ma00%10000%2", ENCRYPTED },
	{ "CHANNEL_ADD_DELETE", { " delete=00 add=01" }, "mb%1", BOTH },
	{ "PICTURE_3D", { " off=01 3dto2d=02" }, "xt%1000000", BOTH },
	{ "PICTURE_3D", { " 2dto3d=03", directions, number }, "xt%10000%3", BOTH },
	{ "PICTURE_3D", { " on=00", patterns, directions, number }, "xt%1%2%3%4", BOTH },
	{ "PICTURE_3D_EXTENSION",
	  { " picturecorrection=00 depth=01 viewpoint=02 colorcorrection=06 sound=07 normal=08"
	    " genre=09",
	    number },
	  "xv%1%2",
	  BOTH },
	{ "KEY_ACTION", { keys }, "mc%1", BOTH },
	{ "PICTURE_MODE",
	  { " vivid=00 normal=01 eco=02 cinema=03 sports=04 game=05 filmMaker=06" },
	  "dx%1",
	  ENCRYPTED },
	{ "CURRENT_VOL", { NULL }, "kfff", ENCRYPTED },
	{ "MUTE_STATE", { NULL }, "keff", ENCRYPTED },
	{ "POWER_STATUS", { NULL }, "kaff", ENCRYPTED },
	{ "CURRENT_APP", { NULL }, "xbff", ENCRYPTED },
	{ "POWER", { " on=01" }, "ka%1", ENCRYPTED },
	{ "GET_MACADDRESS", { " wired=00 wifi=01" }, MAC_OPCODE "%1", ENCRYPTED },
};

static int argument_value(const char *kind, const char *word)
{
	unsigned int value;

	if (!word)
		return -1;
	if (kind != number && kind != wide_number)
		return code_named(kind, word);
	return parse_number(word, 0, kind == number ? READ_DATA - 1 : 0xffff, &value) ? (int)value :
											-1;
}

static void build(const struct phrase *phrase, const int *values, struct request *request)
{
	memcpy(request->letters, phrase->request, 2);
	for (const char *part = phrase->request + 2; *part; part += 2) {
		int index = part[1] - '1';

		if (*part == '%' && phrase->arguments[index] == wide_number)
			request->data[request->count++] = values[index] >> 8;
		request->data[request->count++] = *part == '%' ? values[index] : hex_value(part, 2);
	}
	/* The band and its step share a byte. */
	if (!strcmp(request->letters, "jv") && request->data[1] < 0x20) {
		request->data[0] |= request->data[1];
		request->count = 1;
	}
}

static bool match(const struct phrase *phrase, const struct bytes *line, struct request *request)
{
	SCOPED struct bytes copy = { 0 };
	int values[MAX_ARGUMENTS] = { 0 };
	char *rest;

	bytes_add(&copy, line->data, line->length - 1);
	rest = copy.data;
	if (phrase->dialect == (secret_in_use() ? PLAIN : ENCRYPTED) ||
	    strlen(rest) != copy.length || strcmp(strsep(&rest, " "), phrase->verb) != 0)
		return false;
	for (size_t i = 0; i < MAX_ARGUMENTS && phrase->arguments[i]; i++) {
		values[i] = argument_value(phrase->arguments[i], strsep(&rest, " "));
		if (values[i] < 0)
			return false;
	}
	if (rest)
		return false;
	build(phrase, values, request);
	return true;
}

static bool request_is(const struct request *request, const char *letters, int byte)
{
	return !strcmp(request->letters, letters) && request->data[0] == byte;
}

/*
 * Whether the TV treats this phrase as unknown. It does so with "POWER on" while it is still going
 * off, even if it obeys that at other times.
 */
static bool lacks(const struct set *set, const char *line, const struct request *request,
		  nanoseconds now)
{
	const struct quirks *quirks = &set->quirks;

	return (quirks->no_pause &&
		is_one_of(line, LIST("KEY_ACTION pause\r", "KEY_ACTION stop\r"))) ||
	       (request_is(request, "ka", READ_DATA) && quirks->no_power_status) ||
	       (request_is(request, "xb", READ_DATA) && quirks->no_current_app) ||
	       (request_is(request, "ka", 1) &&
		(!quirks->obeys_power_on || now < set->admits_off_at));
}

static struct answer handle(struct set *set, const struct request *request, nanoseconds now)
{
	bool is_mum = set->quirks.standby_mum && !set_claims_on(set, now);
	struct answer answer;

	if (is_mum && !request_is(request, "ka", 1))
		return (struct answer){ .verdict = request_is(request, "ka", 0) ? REFUSED : SILENCE,
					.ready = now };

	answer = set_handle(set, request, now);
	if (answer.verdict != REFUSED)
		return answer;
	if (!strcmp(request->letters, MAC_OPCODE) && network_mac() &&
	    request->data[0] == set->quirks.on_wifi)
		answer.verdict = ACCEPTED;
	else if (!strcmp(request->letters, UNKNOWN_OPCODE) && set->quirks.ignores_unknown)
		answer.verdict = SILENCE;
	return answer;
}

/* The apps that are inputs. Any other stands in "xb" as its ID, such as "netflix". */
static const struct {
	const char *code, *app;
} inputs[] = {
	{ "00", "com.webos.app.livetv" },
	{ "01", "com.webos.app.livetv" },
	{ "10", "com.webos.app.livetv" },
	{ "11", "com.webos.app.livetv" },
	{ "20", "com.webos.app.externalinput.av1" },
	{ "21", "com.webos.app.externalinput.av2" },
	{ "40", "com.webos.app.externalinput.component" },
	{ "90", "com.webos.app.hdmi1" },
	{ "91", "com.webos.app.hdmi2" },
	{ "92", "com.webos.app.hdmi3" },
	{ "93", "com.webos.app.hdmi4" },
};

/* If the line starts an app, this gives its ID. */
static bool match_launch(const struct set *set, const struct bytes *line, struct bytes *app)
{
	const char *verb = set->quirks.launch_app ? "LAUNCH_APP " : "APP_LAUNCH ";
	size_t start = strlen(verb);

	if (!secret_in_use() || !starts_with(line->data, verb) || line->length < start + 2 ||
	    strspn(line->data + start, NAME_CHARACTERS ".") != line->length - start - 1)
		return false;
	bytes_add(app, line->data + start, line->length - start - 1);
	return true;
}

static void format_app(const struct set *set, const char *colon, struct bytes *text)
{
	const char *app = bytes_text(set_value(set, "xb"));

	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		if (!strcmp(inputs[i].code, app))
			app = inputs[i].app;
	}
	bytes_printf(text, "APP%s%s", colon, app);
	if (set->quirks.app_details)
		bytes_printf(text, " Hot plug%sConnected Signal%sYes HDCP%s2.2", colon, colon,
			     colon);
}

static void format_value(const struct set *set, const struct request *request, int value,
			 struct bytes *text, nanoseconds now)
{
	const char *standby = set->quirks.always_ready ? "always ready" : "activeStandby";
	const char *colon = set->quirks.spaced ? ": " : ":";

	if (!strcmp(request->letters, MAC_OPCODE))
		bytes_printf(text, "%s", network_mac());
	else if (request->data[0] != READ_DATA)
		bytes_printf(text, "OK");
	else if (!strcmp(request->letters, "kf"))
		bytes_printf(text, "VOL%s%d", colon, value);
	else if (!strcmp(request->letters, "ke"))
		bytes_printf(text, "MUTE%s%s", colon, value ? "off" : "on");
	else if (!strcmp(request->letters, "ka"))
		bytes_printf(text, "Power Status: %s",
			     set_claims_on(set, now) ? "active" : standby);
	else if (set_claims_on(set, now))
		format_app(set, colon, text);
	bytes_printf(text, "\n");
}

static void format(const struct set *set, const struct request *request,
		   const struct answer *answer, struct bytes *text, nanoseconds now)
{
	bool is_blank = set->quirks.standby_blank && !set_claims_on(set, now) &&
			(request->data[0] == READ_DATA || answer->verdict == REFUSED);

	if (answer->verdict == GARBLED)
		bytes_printf(text, "\xf8\x80\xf8\x80");
	else if (answer->verdict != SILENCE && is_blank)
		bytes_printf(text, "\n");
	else if (answer->verdict == REFUSED)
		bytes_printf(text, "NG\n");
	else if (answer->verdict == ACCEPTED)
		format_value(set, request, hex_value(bytes_text(&answer->data), 2), text, now);
}

void words_receive(const struct bytes *line, nanoseconds now)
{
	struct request request = { .letters = UNKNOWN_OPCODE };
	SCOPED struct bytes text = { 0 }, app = { 0 };
	struct set *set = set_first();
	struct answer answer;

	if (!strcmp(line->data, "quit\r")) {
		network_hang_up();
		return;
	}
	if (chaos_strikes())
		return;
	for (size_t i = 0; i < ARRAY_SIZE(phrases); i++)
		if (match(&phrases[i], line, &request))
			break;
	if (match_launch(set, line, &app))
		request = (struct request){ "xb", { APP_INPUT }, 1 };

	if (!strcmp(request.letters, "mg") && strcmp(set_value(set, "jq")->data, "00") != 0)
		request.count = 0; /* energy saving owns the backlight */
	if (lacks(set, line->data, &request, now))
		request = (struct request){ .letters = UNKNOWN_OPCODE };
	answer = handle(set, &request, now);
	if (app.length && answer.verdict == ACCEPTED)
		set_store(set, "xb", &app, now);
	format(set, &request, &answer, &text, now);
	/* A TV that has been switched off since must not go on naming the app in its capture. */
	if (!set_is_on(set) ||
	    !replay_answers(set, line, &answer, request.data[0] == READ_DATA, now))
		reply_send(set, line, &answer, &text);
	bytes_clear(&answer.data);
}
