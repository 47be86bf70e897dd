// SPDX-License-Identifier: GPL-2.0-only
/* The form of a TV's apps: a few names, and any other by its ID. */

#include "protocol/form.h"

static const struct {
	const char *name;
	const char *id;
} lg_apps[] = {
	{ "netflix", "netflix" },
	{ "youtube", "youtube.leanback.v4" },
	{ "prime_video", "amazon" },
	{ "disney_plus", "com.disney.disneyplus-prod" },
	{ "plex", "cdp-30" },
	{ "browser", "com.webos.app.browser" },
	{ "live_tv", "com.webos.app.livetv" },
};

/* NULL after the last. */
const char *lg_app_name(unsigned int index)
{
	return index < ARRAY_SIZE(lg_apps) ? lg_apps[index].name : NULL;
}

/* An ID goes to the TV as it is. With no space or line end in it, it cannot add a command. */
static bool lg_take_app(const struct lg_command *command, lg_family_t family, struct lg_text *text,
			struct lg_value *value)
{
	size_t i, len = text->end - text->at;

	for (i = 0; i < ARRAY_SIZE(lg_apps); i++) {
		if (lg_text_take_name(text, lg_apps[i].name)) {
			strscpy(value->text, lg_apps[i].id, sizeof(value->text));
			return true;
		}
	}
	if (!len || len > LG_APP_ID_LENGTH_MAX)
		return false;

	memcpy(value->text, text->at, len);
	value->text[len] = '\0';
	text->at = text->end;
	return strspn(value->text, LG_APP_ID_CHARACTERS) == len;
}

const struct lg_form lg_app_form = {
	.take = lg_take_app,
};

/* Turns an ID, as it was written or as a reply has it, into what a read gives. */
void lg_app_show(char text[LG_REPLY_TEXT_SIZE])
{
	size_t i;

	for (i = 0; text[i]; i++) {
		if (text[i] == LG_APP_ID_X)
			text[i] = 'x';
	}
	for (i = 0; i < ARRAY_SIZE(lg_apps); i++) {
		if (!strcmp(text, lg_apps[i].id))
			strscpy(text, lg_apps[i].name, LG_REPLY_TEXT_SIZE);
	}
}
