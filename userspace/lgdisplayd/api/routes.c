// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/routes.h"

#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/utf8.h"
#include "lgdisplayd/api/events.h"
#include "lgdisplayd/api/login.h"
#include "lgdisplayd/api/page.h"
#include "lgdisplayd/api/reading.h"
#include "lgdisplayd/api/writing.h"
#include "lgdisplayd/commands/reports.h"
#include "lgdisplayd/commands/schedule.h"

#define API "/api/v1"
#define PERIOD "sets month since until"

/* The first that fits counts. Where the parameters are NULL, any are ignored. */
const struct route routes[] = {
	{ "GET", API "/openapi.json", ROLE_STRANGER, LOAD_NONE, "", serve_page_file },
	{ "POST", API "/session", ROLE_STRANGER, LOAD_LOGIN, "", serve_login },
	{ "GET", API "/session", ROLE_VIEWER, LOAD_MEMORY, "", serve_session },
	{ "DELETE", API "/session", ROLE_VIEWER, LOAD_MEMORY, "", serve_logout },
	{ "GET", API "/sets", ROLE_VIEWER, LOAD_MEMORY, "sets", serve_sets },
	{ "GET", API "/sets/*", ROLE_VIEWER, LOAD_MEMORY, "", serve_set },
	{ "POST", API "/sets/*", ROLE_OPERATOR, LOAD_WRITE, "", serve_post },
	{ "GET", API "/sets/*/*", ROLE_VIEWER, LOAD_READ, "", serve_file },
	{ "PUT", API "/sets/*/*", ROLE_OPERATOR, LOAD_WRITE, "", serve_put },
	{ "GET", API "/scenes", ROLE_VIEWER, LOAD_MEMORY, "", serve_scenes },
	{ "POST", API "/scenes/*", ROLE_OPERATOR, LOAD_WRITE, "sets", serve_scene },
	{ "GET", API "/schedule", ROLE_VIEWER, LOAD_MEMORY, "sets", serve_command,
	  schedule_command },
	{ "GET", API "/schedule/week", ROLE_VIEWER, LOAD_MEMORY, "sets", serve_command,
	  week_command },
	{ "POST", API "/schedule/resume", ROLE_OPERATOR, LOAD_WRITE, "sets", serve_resume,
	  resume_command },
	{ "GET", API "/history", ROLE_VIEWER, LOAD_REPORT, PERIOD " file format", serve_report,
	  history_command },
	{ "GET", API "/uptime", ROLE_VIEWER, LOAD_REPORT, PERIOD " format", serve_report,
	  uptime_command },
	{ "GET", API "/timeline", ROLE_VIEWER, LOAD_REPORT, PERIOD, serve_report,
	  timeline_command },
	{ "GET", API "/events", ROLE_VIEWER, LOAD_STREAM, "", serve_events },
	{ "GET", "/metrics", ROLE_VIEWER, LOAD_MEMORY, "sets", serve_metrics },

	{ "GET", "/", ROLE_STRANGER, LOAD_NONE, NULL, serve_page },
	{ "GET", "/openapi.json", ROLE_STRANGER, LOAD_NONE, NULL, serve_page_file },
	{ "GET", "/login.html", ROLE_STRANGER, LOAD_NONE, NULL, serve_page_file },
	{ "GET", "/login.js", ROLE_STRANGER, LOAD_NONE, NULL, serve_page_file },
	{ "GET", "/style.css", ROLE_STRANGER, LOAD_NONE, NULL, serve_page_file },
	{ "GET", "/icon.svg", ROLE_STRANGER, LOAD_NONE, NULL, serve_page_file },
	{ "GET", "/page/*", ROLE_VIEWER, LOAD_NONE, NULL, serve_page_file },
	{},
};

/* One slash at the end of the path is ignored. An empty word fits no star. */
static bool fits(const char *pattern, const char *path, struct strings *words)
{
	for (; *pattern; pattern++) {
		size_t length = *pattern == '*' ? strcspn(path, "/") : *pattern == *path;

		if (!length)
			return false;
		if (*pattern == '*')
			strings_take(words, must(strndup(path, length)));
		path += length;
	}
	return !*path || (!strcmp(path, "/") && pattern[-1] != '/');
}

const struct route *find_route(const char *method, const char *path, struct strings *words,
			       struct strings *methods)
{
	if (!strcmp(method, "HEAD"))
		method = "GET";
	for (const struct route *route = routes; route->method; route++) {
		bool is_its_path = fits(route->path, path, words);

		if (is_its_path && !strcmp(route->method, method))
			return route;
		if (is_its_path)
			strings_add(methods, route->method);
		strings_free(words);
	}
	return NULL;
}

char *take_parameters(const struct route *route, const struct strings *names,
		      const struct strings *values, json_object *arguments)
{
	struct strings known __free(strings) = strings_split(route->parameters ?: "", " ");

	for (size_t i = 0; route->parameters && i < names->count; i++) {
		const char *name = names->items[i];
		char *fault;

		if (!strings_have(&known, name)) {
			fault = text_of("unknown parameter '%.60s': this route takes %s", name,
					known.count ? route->parameters : "none");
			return add_suggestion(&fault, nearest_word(name, &known));
		}
		if (json_text(arguments, name))
			return text_of("the parameter '%s' is given twice", name);
		if (!is_plain_utf8(values->items[i]))
			return text_of("the parameter '%s' is not plain text", name);
		json_add_text(arguments, name, values->items[i]);
	}
	return NULL;
}
